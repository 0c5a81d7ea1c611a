#include "sim/tally.h"

#include <algorithm>
#include <cmath>

namespace gr::coop {

void tally::add_trial(std::uint64_t trial_errors, std::uint64_t trial_total)
{
    *this += {1, trial_errors, trial_errors * trial_errors, trial_total, 0};
}

tally& tally::operator+=(const tally& other)
{
    trials += other.trials;
    errors += other.errors;
    squared_errors += other.squared_errors;
    total += other.total;
    budget_hits += other.budget_hits;
    return *this;
}

double tally::error_rate() const
{
    return total == 0 ? 0 : static_cast<double>(errors) / static_cast<double>(total);
}

double tally::std_error() const
{
    if (trials < 2)
        return 0;
    const auto count = static_cast<double>(trials);
    const double mean = static_cast<double>(errors) / count;
    const double variance =
        (static_cast<double>(squared_errors) - count * mean * mean) / (count - 1);
    return std::sqrt(std::max(variance, 0.0) * count) / static_cast<double>(total);
}

} // namespace gr::coop
