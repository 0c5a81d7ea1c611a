#include "af_stbc/decoder.h"
#include "af_stbc/network.h"
#include "sim/trials.h"

#include <gnuradio/coop/af_stbc_decoder.h>

#include <benchmark/benchmark.h>

#include <limits>

namespace gr::coop::af_stbc {
namespace {

constexpr int ppm = 4;
constexpr int levels = 8;
constexpr int dimensions = levels * (ppm - 1);
constexpr int fingers = 5;

struct received_frame {
    link_states links;
    std::vector<float> outputs;
};

std::vector<received_frame> receive_frames(const af_stbc_format& format, int count)
{
    network_model model;
    for (const char* receiver : {"relay1", "relay2", "destination"}) {
        model.noise_density[receiver] = noise_density(format, 15);
        for (const char* transmitter : {"source", "relay1", "relay2"})
            model.links[{transmitter, receiver}] = {uwb_fading(), 1};
    }
    network link(format, model, fingers, "partial");
    std::vector<received_frame> frames;
    for (std::uint64_t trial = 0; length(frames) < count; ++trial) {
        const auto outputs =
            link.transmit(trial, trial_symbols({1, trial, 1}, ppm, format.symbols_per_frame()));
        frames.push_back({link.links(), {outputs.begin(), outputs.end()}});
    }
    return frames;
}

//! The distance to every one of the 65,536 codewords, with the partial sums shared between them.
class exhaustive_search
{
public:
    using point = Eigen::Matrix<float, dimensions, 1>;

    explicit exhaustive_search(const search_tree& tree)
    {
        for (int level = 0; level < levels; ++level) {
            for (int choice = 0; choice < ppm; ++choice) {
                point& part = d_parts[level][choice];
                part =
                    point::Map(&tree.below[(level * ppm + choice) * search_tree::max_dimensions]);
                for (int i = level * (ppm - 1); i < (level + 1) * (ppm - 1); ++i)
                    part[i] = tree.own[i * max_ppm + choice];
            }
        }
    }

    //! The choices, as the digits of a number with the top level first.
    int nearest(const point& target)
    {
        d_least = std::numeric_limits<float>::infinity();
        visit<levels - 1>(target, 0);
        return d_best;
    }

private:
    template <int Level>
    void visit(const point& left, int path)
    {
        for (int choice = 0; choice < ppm; ++choice) {
            if constexpr (Level > 0) {
                visit<Level - 1>(left - d_parts[Level][choice], path * ppm + choice);
            } else if (const float distance = (left - d_parts[0][choice]).squaredNorm();
                       distance < d_least) {
                d_least = distance;
                d_best = path * ppm + choice;
            }
        }
    }

    std::array<std::array<point, ppm>, levels> d_parts;
    float d_least = 0;
    int d_best = 0;
};

//! Both sides pay for whitening and factorising each frame's channel.
template <class DecodeFrame>
void time_decoding(benchmark::State& state, int frame_count, DecodeFrame decode_frame)
{
    const af_stbc_format format("hd2", ppm);
    const auto frames = receive_frames(format, frame_count);
    decoder receiver(format, format.rake_outputs(fingers), "joint");
    for ([[maybe_unused]] auto iteration : state) {
        for (const auto& frame : frames) {
            receiver.set_channel(frame.links);
            decode_frame(receiver, frame.outputs);
        }
    }
    state.SetItemsProcessed(state.iterations() * frame_count * format.codewords_per_frame());
}

void tree_decoding(benchmark::State& state)
{
    std::vector<std::uint8_t> symbols(af_stbc_format("hd2", ppm).symbols_per_frame());
    // The search takes longer in a fade, so it needs many frames for a fair mean.
    time_decoding(state, 1000, [&](decoder& receiver, span<const float> outputs) {
        if (receiver.decode(outputs, af_stbc_decoder::default_search_budget, symbols) > 0)
            state.SkipWithError("the search ran out of budget");
    });
}

void exhaustive_decoding(benchmark::State& state)
{
    time_decoding(state, 20, [](decoder& receiver, span<const float> outputs) {
        exhaustive_search search(receiver.tree());
        const signals& targets = receiver.targets(outputs);
        for (int codeword = 0; codeword < targets.cols(); ++codeword)
            benchmark::DoNotOptimize(search.nearest(targets.col(codeword)));
    });
}

BENCHMARK(tree_decoding)->Name("hd2_decoder/ours")->UseRealTime();
BENCHMARK(exhaustive_decoding)->Name("hd2_decoder/peer")->UseRealTime();

} // namespace
} // namespace gr::coop::af_stbc
