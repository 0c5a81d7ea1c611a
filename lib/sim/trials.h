#pragma once

#include "sim/symbol_link.h"
#include "sim/tally.h"

#include <vector>

namespace gr::coop {

//! Consecutive trials of a simulation.
struct trial_range {
    std::uint64_t seed;
    std::uint64_t first;
    int count;
};

//! The symbols that the trials send, one frame each.
COOP_API std::vector<std::uint8_t> trial_symbols(const trial_range& range, int alphabet,
                                                 int symbols_per_frame);

COOP_API tally count_errors(span<const std::uint8_t> sent, span<const std::uint8_t> decided,
                            int symbols_per_frame, int symbols_per_word = 1);

COOP_API tally run_trials(symbol_link& link, const trial_range& range);

} // namespace gr::coop
