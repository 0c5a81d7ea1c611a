#include "radio/sync/integer_cfo_estimator.h"

namespace gr::coop {

std::optional<int> integer_cfo_estimator::estimate(pilot_correlator& correlator)
{
    constexpr double least_peak_to_average = 12;
    constexpr double certain_peak_to_average = 40;
    // The CFO seldom changes between frames, and a wrong one never matches this well.
    if (correlator.find_peak(d_last, true).peak_to_average > certain_peak_to_average)
        return d_last;
    std::optional<int> best;
    double most = least_peak_to_average;
    for (int bins = -d_range; bins <= d_range; ++bins) {
        if (const double ratio = correlator.find_peak(bins, true).peak_to_average; ratio > most) {
            most = ratio;
            best = d_last = bins;
        }
    }
    return best;
}

} // namespace gr::coop
