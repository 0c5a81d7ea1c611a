#pragma once

#include "dsp/complex_samples.h"

#include <gnuradio/coop/air_medium.h>

// What a radio's analogue parts do to samples. air_radio's header gives the model.

namespace gr::coop {

//! Throws std::invalid_argument for a value out of range.
void check_radio(const air_radio& radio);

void distort_sent(const air_radio& radio, float gain, span<sample> values);

//! For samples that have their noise already.
void distort_received(const air_radio& radio, float gain, span<sample> values);

} // namespace gr::coop
