#include "noncoherent/decoder.h"

#include "dsp/require.h"
#include "dsp/samples_simd.h"

namespace gr::coop::noncoherent {

decoder::decoder(const noncoherent_format& format, int antennas)
    : d_format(format), d_frames(checked_antennas(antennas), samples(format.samples_per_frame()))
{
    for (const auto& weights : format.code().weights())
        d_weights.push_back(sparse(weights));
}

void decoder::decode(span<const void* const> frames, span<std::uint8_t> symbols)
{
    for (int antenna = 0; antenna < length(d_frames); ++antenna) {
        const auto copy = as_floats(d_frames[antenna]);
        copy_finite({static_cast<const float*>(frames[antenna]), copy.size()}, copy.data());
    }
    const int count = d_format.code().symbols();
    const int psk = d_format.code().psk();
    for (int codeword = 0; codeword < d_format.codewords_per_frame(); ++codeword) {
        const frame_places at(d_format, codeword);
        for (int k = 0; k < count; ++k) {
            // The symbol's part of the metric is a Re(s) + b Im(s), so the best s is nearest to a +
            // j b.
            const float angle =
                std::atan2(metric_of(d_weights[2 * k + 1], at), metric_of(d_weights[2 * k], at));
            symbols[codeword * count + k] = (std::lround(angle / (2 * pi) * psk) + psk) % psk;
        }
    }
}

float decoder::metric_of(const std::vector<sparse_entry>& weights, const frame_places& at) const
{
    float sum = 0;
    for (const samples& frame : d_frames)
        for (const auto& [row, column, value] : weights)
            sum += (std::conj(frame[at.sent + row]) * value * frame[at.sent_pilot + column]).real();
    return finite_or_zero(sum);
}

int checked_antennas(int antennas) { return in_range("antennas", antennas, 1, 64); }

} // namespace gr::coop::noncoherent
