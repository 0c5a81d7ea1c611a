#pragma once

#include "mbofdm/modem/numerology.h"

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
    return protocol.samples_per_slot() + radio.turnaround() + radio.lead_in() + 2 * decision_margin;
}

} // namespace gr::coop::mbofdm
