#pragma once

#include "dsp/complex_samples.h"

namespace gr::coop {

/*!
 * Alamouti's combiner on many tones. The first transmitter sends a and then -conj(b), and the
 * second sends b and then conj(a). Each member points to one value for each tone.
 */
struct alamouti_tones {
    const sample* first_channel;
    const sample* second_channel;
    const sample* first_slot;
    const sample* second_slot;
};

//! Adds a and b, each times the summed power of both channels. Call it for each antenna or band.
void add_alamouti_combined(const alamouti_tones& heard, span<sample> a, span<sample> b);

} // namespace gr::coop
