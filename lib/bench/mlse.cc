#include "bench/flowgraphs.h"
#include "sim/trials.h"
#include "stream/csi_tag.h"

#include <gnuradio/coop/dstbc_equalizer.h>
#include <gnuradio/trellis/viterbi_combined.h>

namespace gr::coop {
namespace {

//! Zero-padded QPSK blocks after a channel of four taps, at an SNR of 20 dB.
struct multipath_blocks {
    static constexpr int memory = 3;
    static constexpr int block = 64;
    static constexpr int points = block - memory;

    dstbc_format format{"tr", "mlse", nullptr, false, block, memory, -1, 3, true, false, 128};
    link_state link{"source", "destination", {{0.6F, 0}, {0, 0.5F}, {-0.4F, 0.3F}, {0.2F, -0.3F}},
                    0,        0.01,          {}};
    std::vector<std::uint8_t> symbols = trial_symbols({1, 0, 1}, 4, format.symbols_per_frame());

    //! The symbol at a place in the stream, of which the padding has none.
    gr_complex point_at(int n) const
    {
        return n < 0 || n % block >= points
                   ? 0
                   : format.points()[symbols[n / block * points + n % block]];
    }

    std::vector<gr_complex> heard() const
    {
        std::vector<gr_complex> stream(format.samples_per_frame());
        for (int n = 0; n < length(stream); ++n)
            for (int lag = 0; lag <= memory; ++lag)
                stream[n] += link.taps[lag] * point_at(n - lag);
        return with_noise(stream, link.noise_density);
    }
};

template <class MakeBlock>
void time_equalizer(benchmark::State& state, const multipath_blocks& blocks,
                    const std::vector<gr_complex>& input, const std::vector<tag_t>& tags,
                    int frames, MakeBlock make_block)
{
    time_graphs(state, 1L * frames * length(blocks.symbols), [&] {
        const auto sink = gnuradio::make_block_sptr<last_items>(length(blocks.symbols));
        return timed_graph{graph_through(input, frames, make_block(), sink, tags), [&, sink] {
                               return sink->differences(blocks.symbols) <
                                      length(blocks.symbols) / 100;
                           }};
    });
}

void our_mlse(benchmark::State& state)
{
    const multipath_blocks blocks;
    const std::vector<gr_complex> heard = blocks.heard();
    std::vector<gr_complex> matched(heard.size());
    for (int n = 0; n + multipath_blocks::memory < length(heard); ++n)
        for (int lag = 0; lag <= multipath_blocks::memory; ++lag)
            matched[n] += std::conj(blocks.link.taps[lag]) * heard[n + lag];
    tag_t tag = csi_tag(blocks.link);
    tag.offset = 0;
    time_equalizer(state, blocks, matched, {tag}, 1000,
                   [&] { return dstbc_equalizer::make(blocks.format); });
}

// The peer knows no padding, so it gets the same symbols without any.
void viterbi_combined(benchmark::State& state)
{
    const multipath_blocks blocks;
    const gr::trellis::fsm machine(4, multipath_blocks::memory + 1);
    std::vector<gr_complex> table(machine.O());
    for (int output = 0; output < machine.O(); ++output)
        for (int lag = 0; lag <= multipath_blocks::memory; ++lag)
            table[output] +=
                blocks.link.taps[lag] *
                blocks.format.points()[output >> 2 * (multipath_blocks::memory - lag) & 3];
    std::vector<gr_complex> heard;
    int at = 0;
    for (const int symbol : blocks.symbols) {
        heard.push_back(table[machine.OS()[4 * at + symbol]]);
        at = machine.NS()[4 * at + symbol];
    }
    heard = with_noise(heard, blocks.link.noise_density);
    time_equalizer(state, blocks, heard, {}, 30, [&] {
        auto peer = gr::trellis::viterbi_combined_cb::make(
            machine, 16 * multipath_blocks::points, -1, -1, 1, table, digital::TRELLIS_EUCLIDEAN);
        peer->set_min_output_buffer(buffer_items);
        return peer;
    });
}

BENCHMARK(our_mlse)->Name("mlse/ours")->UseRealTime();
BENCHMARK(viterbi_combined)->Name("mlse/peer")->UseRealTime();

} // namespace
} // namespace gr::coop
