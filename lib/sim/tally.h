#pragma once

#include <gnuradio/coop/api.h>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace gr::coop {

//! Error counts over equally long trials. Sums are integers, so their order never matters.
struct COOP_API tally {
    std::uint64_t trials = 0;
    std::uint64_t errors = 0;
    std::uint64_t squared_errors = 0;
    std::uint64_t total = 0;
    std::uint64_t budget_hits = 0;
    //! By the symbol that was sent: how often it was, and how often it came out wrong.
    std::vector<std::uint64_t> sent_by_symbol = std::vector<std::uint64_t>(256);
    std::vector<std::uint64_t> errors_by_symbol = std::vector<std::uint64_t>(256);
    //! Whatever else a scheme counts, by name.
    std::map<std::string, std::uint64_t> counts;

    void add_trial(std::uint64_t trial_errors, std::uint64_t trial_total);
    tally& operator+=(const tally& other);

    double error_rate() const;
    //! Taken over trials, because the errors of one fade come together. 0 below two trials.
    double std_error() const;
};

} // namespace gr::coop
