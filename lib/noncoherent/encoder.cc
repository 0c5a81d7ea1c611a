#include "noncoherent/encoder.h"

#include "noncoherent/psk.h"

namespace gr::coop::noncoherent {

encoder::encoder(const noncoherent_format& format)
    : d_format(format), d_points(psk_points(format.code().psk()))
{
    for (const auto& weights : format.code().weights())
        d_weights.push_back(sparse(weights));
}

void encoder::encode(span<const std::uint8_t> symbols, span<void* const> frames) const
{
    const noncoherent_code& code = d_format.code();
    const auto frame = [&](int antenna) { return static_cast<sample*>(frames[antenna]); };
    for (int antenna = 0; antenna < length(frames); ++antenna)
        std::fill_n(frame(antenna), d_format.samples_per_frame(), 0);
    const auto share = static_cast<float>(1 / std::sqrt(code.size()));

    for (int codeword = 0; codeword < d_format.codewords_per_frame(); ++codeword) {
        const frame_places at(d_format, codeword);
        const auto point = [&](int k) {
            return d_points[symbols[codeword * code.symbols() + k] % code.psk()];
        };
        if (!d_format.colocated()) {
            frame(0)[at.heard_pilot] = 1;
            for (int i = 0; i < code.size(); ++i)
                frame(0)[at.heard + i] =
                    code.source_symbols()[i].rotation * point(code.source_symbols()[i].symbol);
            continue;
        }
        for (int antenna = 0; antenna < code.size(); ++antenna)
            frame(antenna)[at.sent_pilot + antenna] = 1;
        for (int i = 0; i < length(d_weights); ++i) {
            const float part = share * (i % 2 == 0 ? point(i / 2).real() : point(i / 2).imag());
            for (const auto& [row, antenna, value] : d_weights[i])
                frame(antenna)[at.sent + row] += part * value;
        }
    }
}

} // namespace gr::coop::noncoherent
