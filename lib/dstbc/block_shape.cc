#include "dstbc/block_shape.h"

#include <algorithm>

namespace gr::coop::dstbc {

block_shape block_shape::of_symbols(const dstbc_format& format)
{
    return {1, format.cyclic_prefix() ? format.guard() : 0, format.block(),
            format.waveform() == "ofdm" ? 0 : format.points_per_block() - 1,
            std::vector<float>(format.block(), 1)};
}

block_shape block_shape::for_radio(const dstbc_format& format)
{
    // It keeps the signal in the band in which resampling is exact.
    constexpr double roll_off = 0.4;
    constexpr int spare_symbols = 8;
    const int size = 2 * format.block();
    block_shape shape{2, 2 * (format.guard() + spare_symbols), size, 2 * of_symbols(format).mirror,
                      std::vector<float>(size)};
    for (int bin = 0; bin < size; ++bin) {
        const double cycles_per_symbol = 1.0 * std::min(bin, size - bin) / format.block();
        const double down = std::clamp((cycles_per_symbol - 0.5) / roll_off + 0.5, 0.0, 1.0);
        shape.pulse[bin] = static_cast<float>(std::cos(pi / 2 * down));
    }
    return shape;
}

void reverse_conjugated(span<const sample> block, int mirror, float sign, sample* to)
{
    const sample* from = block.data();
    const int size = length(block);
    std::reverse_copy(from + mirror + 1, from + size,
                      std::reverse_copy(from, from + mirror + 1, to));
    conjugate({to, block.size()}, sign);
}

} // namespace gr::coop::dstbc
