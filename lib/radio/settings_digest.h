#pragma once

#include "dsp/complex_samples.h"

#include <cstdint>
#include <string_view>

namespace gr::coop {

//! A CRC-32 of settings, each as a 64-bit integer, so that it is the same on every computer.
class settings_digest
{
public:
    settings_digest& add(std::int64_t value);
    settings_digest& add(std::string_view name);
    //! Rounded to thousandths, which hides the last bits of another maths library.
    settings_digest& add_rounded(span<const float> values);

    int lowest(int bits) const { return static_cast<int>(d_crc & ((1U << bits) - 1)); }

private:
    std::uint32_t d_crc = 0;
};

} // namespace gr::coop
