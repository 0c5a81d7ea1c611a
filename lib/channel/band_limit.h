#pragma once

#include "dsp/span.h"

#include <complex>

namespace gr::coop {

/*!
 * Adds a ray, band-limited to the sample rate, that peaks `delay` samples after tap
 * ray_half_width. What falls beyond the taps is left out.
 */
void add_band_limited_ray(double delay, std::complex<float> amplitude,
                          span<std::complex<float>> taps);

} // namespace gr::coop
