#include "sim/tally.h"

#include <algorithm>
#include <cmath>

namespace gr::coop {

void tally::add_trial(std::uint64_t trial_errors, std::uint64_t trial_total)
{
    ++trials;
    errors += trial_errors;
    squared_errors += trial_errors * trial_errors;
    total += trial_total;
}

tally& tally::operator+=(const tally& other)
{
    trials += other.trials;
    errors += other.errors;
    squared_errors += other.squared_errors;
    total += other.total;
    budget_hits += other.budget_hits;
    for (std::size_t symbol = 0; symbol < sent_by_symbol.size(); ++symbol) {
        sent_by_symbol[symbol] += other.sent_by_symbol[symbol];
        errors_by_symbol[symbol] += other.errors_by_symbol[symbol];
    }
    for (const auto& [name, count] : other.counts)
        counts[name] += count;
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
