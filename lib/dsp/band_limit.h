#pragma once

#include "dsp/complex_samples.h"

// Delays by fractions of a sample, flat within 0.05 dB up to 0.44 of the sample rate.

namespace gr::coop {

//! Samples that resample() may read on either side of the stretch that it covers.
constexpr int resample_reach = ray_half_width + 2;

//! A sinc of the given bandwidth, in cycles per sample, under a window of `half_width` samples.
double windowed_sinc(double x, double bandwidth, int half_width);

/*!
 * Adds a ray, band-limited to the sample rate, that peaks `delay` samples after tap
 * ray_half_width. What falls beyond the taps is left out.
 */
void add_band_limited_ray(double delay, sample amplitude, span<sample> taps);

//! output[i] = input at (position + i step), for a step within 0.1% of 1.
void resample(span<const sample> input, double position, double step, span<sample> output);

} // namespace gr::coop
