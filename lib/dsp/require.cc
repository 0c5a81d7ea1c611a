#include "dsp/require.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <stdexcept>

namespace gr::coop {
namespace {

std::string number_text(double value)
{
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.10g", value);
    return text.data();
}

} // namespace

void refuse(const std::string& name, const std::string& allowed, double value)
{
    throw std::invalid_argument(name + " must be " + allowed + ", not " + number_text(value));
}

void check_range(const std::string& name, double value, double low, double high)
{
    const bool inside = value >= low && value <= high; // false for NaN
    if (!inside)
        refuse(name, "from " + number_text(low) + " to " + number_text(high), value);
}

int one_of(const std::string& name, const std::string& value,
           const std::vector<std::string>& choices)
{
    const auto found = std::find(choices.begin(), choices.end(), value);
    if (found != choices.end())
        return static_cast<int>(found - choices.begin());
    std::string listed;
    for (const auto& choice : choices)
        listed += (listed.empty() ? "" : ", ") + choice;
    throw std::invalid_argument(name + " must be one of " + listed + ", not '" + value + "'");
}

} // namespace gr::coop
