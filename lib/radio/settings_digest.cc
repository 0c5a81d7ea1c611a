#include "radio/settings_digest.h"

#include <zlib.h>

#include <array>
#include <cmath>

namespace gr::coop {

settings_digest& settings_digest::add(std::int64_t value)
{
    std::array<std::uint8_t, 8> bytes{};
    for (int i = 0; i < length(bytes); ++i)
        bytes[i] = static_cast<std::uint64_t>(value) >> 8 * i & 0xff;
    d_crc = crc32(d_crc, bytes.data(), bytes.size());
    return *this;
}

settings_digest& settings_digest::add(std::string_view name)
{
    for (const char letter : name)
        add(letter);
    return *this;
}

settings_digest& settings_digest::add_rounded(span<const float> values)
{
    for (const float value : values)
        add(std::lround(1000.0 * value));
    return *this;
}

} // namespace gr::coop
