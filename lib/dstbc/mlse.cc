#include "dstbc/mlse.h"

#include <algorithm>

namespace gr::coop::dstbc {

mlse::mlse(const std::vector<sample>& points, int memory)
    : d_trellis{points, length(points), {}, false, true}, d_isi(std::max(memory, 1) + 1)
{
    const int size = length(points);
    const int states = static_cast<int>(std::lround(std::pow(size, this->memory())));
    d_state_isi.resize(states);
    for (int state = 0; state < states; ++state)
        for (int oldest = 0; oldest < size; ++oldest)
            d_trellis.branches.push_back(
                {static_cast<std::uint16_t>(oldest * (states / size) + state / size),
                 static_cast<std::uint16_t>(state % size), 0});
}

void mlse::set_channel(span<const sample> autocorrelation)
{
    d_energy = std::max(autocorrelation[0].real(), 1e-30F);
    for (int lag = 0; lag <= memory(); ++lag)
        d_isi[lag] = lag < length(autocorrelation) ? autocorrelation[lag] / d_energy : 0;

    const auto& points = d_trellis.points;
    d_state_isi[0] = 0;
    for (int lag = 1, known = 1; lag <= memory(); ++lag, known *= length(points))
        for (int label = length(points) - 1; label >= 0; --label)
            for (int state = 0; state < known; ++state)
                d_state_isi[label * known + state] =
                    d_state_isi[state] + d_isi[lag] * points[label];
    for (auto& way : d_trellis.branches) {
        const sample point = points[way.label];
        way.bias = -(std::conj(point) * (0.5F * point + d_state_isi[way.from])).real();
    }
}

void mlse::decide(int steps, span<const sample> matched, span<std::uint8_t> labels)
{
    d_input.assign(matched.data(), matched.data() + matched.size());
    scale(d_input, 1 / d_energy);
    // The search starts from state 0, so the silence must look like a run of the first point.
    sample isi = 0;
    for (int step = memory() - 1; step >= 0; --step) {
        isi += d_isi[step + 1] * d_trellis.points[0];
        for (int place = step; step < steps && place < length(d_input); place += steps)
            d_input[place] += isi;
    }
    d_search.run(d_trellis, steps, d_input, labels);
}

void mlse::cancel_isi(span<const std::uint8_t> labels, span<sample> matched) const
{
    scale(matched, 1 / d_energy);
    for (int lag = 1; lag <= memory(); ++lag) {
        for (int n = lag; n < length(matched); ++n) {
            matched[n] -= d_isi[lag] * d_trellis.points[labels[n - lag]];
            matched[n - lag] -= std::conj(d_isi[lag]) * d_trellis.points[labels[n]];
        }
    }
}

} // namespace gr::coop::dstbc
