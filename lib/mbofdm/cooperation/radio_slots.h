#pragma once

#include "mbofdm/modem/numerology.h"
#include "radio/air_budget.h"

#include <gnuradio/coop/mbofdm_protocol.h>
#include <gnuradio/coop/radio_format.h>

#include <stdexcept>

namespace gr::coop::mbofdm {

//! Between a node's decision and its turnaround, for the filters' delay and a radio's pause.
constexpr int decision_margin = 256;

//! Samples from the start of one slot on the air to that of the next. Throws for a protocol that
//! radios cannot run.
inline std::int64_t slot_period(const mbofdm_protocol& protocol, const radio_format& radio)
{
    if (protocol.shared())
        throw std::invalid_argument("shared bands need exact knowledge, so nodes cannot use them");
    if (radio.frame() != 1)
        throw std::invalid_argument("frame must be 1 for mbofdm");
    return protocol.samples_per_slot() + radio.turnaround() + radio.lead_in() + 2 * decision_margin;
}

//! For one node's slot with a whole packet. Only the payload's data tones count as data.
inline air_budget slot_budget(const mbofdm_protocol& protocol, const radio_format& radio)
{
    const int symbols =
        data_rates[rate_index(protocol.format().rate())].payload_symbols(protocol.payload_bytes());
    const double symbol_energy = protocol.power() * protocol.oversampling() * symbol_length;
    const double data_energy = symbol_energy * symbols * data_tones / used_tones;
    return {static_cast<double>(slot_period(protocol, radio)),
            1.0 * protocol.oversampling() * symbols * fft_size, data_energy,
            symbol_energy * (payload_start + symbols) - data_energy};
}

} // namespace gr::coop::mbofdm
