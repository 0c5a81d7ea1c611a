#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

// Parameter checks. Each throws std::invalid_argument with the name and the allowed values.

namespace gr::coop {

[[noreturn]] void refuse(const std::string& name, const std::string& allowed, double value);

void check_range(const std::string& name, double value, double low, double high);

template <class Number>
Number in_range(const std::string& name, Number value, double low, double high)
{
    check_range(name, static_cast<double>(value), low, high);
    return value;
}

//! For path gains and noise densities, whose products must stay within a float.
inline double checked_power(const std::string& name, double value)
{
    return in_range(name, value, 0, 1e12);
}

//! The power ratio for an SNR in dB.
inline double checked_snr(double snr_db)
{
    return std::pow(10, in_range("the SNR in dB", snr_db, -100, 200) / 10);
}

//! Returns the place of `value` among `choices`.
int one_of(const std::string& name, const std::string& value,
           const std::vector<std::string>& choices);

} // namespace gr::coop
