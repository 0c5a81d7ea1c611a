#include "mbofdm/modem/scrambler.h"

namespace gr::coop::mbofdm {

void scramble(int seed, span<std::uint8_t> data)
{
    static const auto sequences = [] {
        std::array<bytes, 4> made;
        for (int start = 0; start < 4; ++start) {
            made[start].resize(8192);
            // x[n-1] is bit 14, and x[n-15] bit 0.
            int history = start << 13 | 0x1fff;
            for (int n = 0; n < 8 * length(made[start]); ++n) {
                const int bit = (history ^ history >> 1) & 1;
                history = history >> 1 | bit << 14;
                made[start][n / 8] |= bit << n % 8;
            }
        }
        return made;
    }();
    const std::uint8_t* sequence = span(sequences[seed]).first(data.size()).data();
    std::uint8_t* values = data.data();
    for (std::size_t i = 0, count = data.size(); i < count; ++i)
        values[i] ^= sequence[i];
}

} // namespace gr::coop::mbofdm
