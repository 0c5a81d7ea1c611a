#include "dstbc/tcm.h"

#include <array>
#include <numeric>

namespace gr::coop::dstbc {
namespace {

constexpr int tcm_states = 16;

int label_of(int state, int symbol) { return 2 * (symbol & 3) + (state & 1); }

int next_state(int state, int symbol)
{
    constexpr std::array<int, 3> parity_checks{023, 004, 016};
    const int label = label_of(state, symbol);
    for (int bit = 0; bit < 3; ++bit)
        state ^= (label >> bit & 1) * parity_checks[bit];
    return state >> 1;
}

} // namespace

const trellis& ungerboeck_code()
{
    static const trellis code = [] {
        trellis made{{}, 4, std::vector<trellis::branch>(4 * tcm_states), true};
        for (int label = 0; label < 8; ++label)
            made.points.push_back(phasor(label / 8.0));
        std::array<int, tcm_states> arrived{};
        for (std::uint16_t state = 0; state < tcm_states; ++state) {
            for (int symbol = 0; symbol < 4; ++symbol) {
                const int next = next_state(state, symbol);
                made.branches[4 * next + arrived[next]++] = {
                    state, static_cast<std::uint16_t>(label_of(state, symbol)), 0};
            }
        }
        return made;
    }();
    return code;
}

void tcm_encode(span<const std::uint8_t> symbols, span<std::uint8_t> labels)
{
    int state = 0;
    for (int i = 0; i < length(symbols); ++i) {
        labels[i] = label_of(state, symbols[i]);
        state = next_state(state, symbols[i]);
    }
    int tail = 0;
    while (next_state(next_state(state, tail), tail / 4) != 0)
        ++tail;
    labels[symbols.size()] = label_of(state, tail);
    labels[symbols.size() + 1] = label_of(next_state(state, tail), tail / 4);
}

std::vector<int> tcm_interleaver(int points_per_block)
{
    // Steps of the golden section keep any few neighbours apart.
    int step = static_cast<int>(std::lround(0.382 * points_per_block));
    while (std::gcd(step, points_per_block) != 1)
        ++step;
    std::vector<int> places(2 * points_per_block);
    for (int i = 0; i < length(places); ++i)
        places[i] = i % 2 * points_per_block + i / 2 * step % points_per_block;
    return places;
}

} // namespace gr::coop::dstbc
