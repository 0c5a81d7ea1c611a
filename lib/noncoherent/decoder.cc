#include "noncoherent/decoder.h"

#include "dsp/require.h"
#include "dsp/samples_simd.h"

namespace gr::coop::noncoherent {

decoder::decoder(const noncoherent_format& format, int antennas)
    : d_format(format), d_frames(checked_antennas(antennas), samples(format.samples_per_frame()))
{
    const noncoherent_code& code = format.code();
    d_weights.resize(code.symbols());
    for (int k = 0; k < code.symbols(); ++k) {
        for (int entry = 0; entry < code.size() * code.size(); ++entry) {
            const int row = entry / code.size();
            const int column = entry % code.size();
            const weight one{row, column, code.weights()[2 * k][row][column],
                             code.weights()[2 * k + 1][row][column]};
            if (one.of_real != 0.0F || one.of_imaginary != 0.0F)
                d_weights[k].push_back(one);
        }
    }
}

void decoder::decode(span<const void* const> frames, span<std::uint8_t> symbols)
{
    for (int antenna = 0; antenna < length(d_frames); ++antenna) {
        const auto copy = as_floats(d_frames[antenna]);
        copy_finite({static_cast<const float*>(frames[antenna]), copy.size()}, copy.data());
    }
    const int count = d_format.code().symbols();
    for (int codeword = 0; codeword < d_format.codewords_per_frame(); ++codeword) {
        const frame_places at(d_format, codeword);
        for (int k = 0; k < count; ++k)
            symbols[codeword * count + k] = decide(d_weights[k], at);
    }
}

// The symbol's part of the metric is a Re(s) + b Im(s), so the best s is nearest to a + j b.
std::uint8_t decoder::decide(const std::vector<weight>& weights, const frame_places& at) const
{
    float a = 0;
    float b = 0;
    for (const samples& frame : d_frames) {
        for (const weight& one : weights) {
            const sample product =
                std::conj(frame[at.sent + one.row]) * frame[at.sent_pilot + one.column];
            a += (product * one.of_real).real();
            b += (product * one.of_imaginary).real();
        }
    }
    const int psk = d_format.code().psk();
    const long value =
        std::lrint(std::atan2(finite_or_zero(b), finite_or_zero(a)) * (psk / (2 * pi)));
    return value < 0 ? value + psk : value;
}

int checked_antennas(int antennas) { return in_range("antennas", antennas, 1, 64); }

} // namespace gr::coop::noncoherent
