#pragma once

#include "dsp/span.h"

#include <gnuradio/coop/ppm_format.h>

namespace gr::coop {

//! Tw: the length of a pulse, and the distance between PPM positions.
constexpr double pulse_ns = 0.5;

//! A pulse of unit energy.
std::vector<float> sample_pulse(const std::string& shape, int samples_per_pulse);

//! Writes one symbol's waveform from its M amplitudes.
void shape_symbol(const ppm_format& format, span<const float> amplitudes, span<float> waveform);

//! The floats in one symbol's waveform.
int floats_per_symbol(const ppm_format& format);

} // namespace gr::coop
