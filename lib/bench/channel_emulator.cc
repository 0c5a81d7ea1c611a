#include "bench/flowgraphs.h"

#include <gnuradio/channels/channel_model.h>
#include <gnuradio/coop/channel_emulator.h>

namespace gr::coop {
namespace {

constexpr int tap_count = 128;
constexpr double frequency_offset = 1e-3;
constexpr double noise_voltage = 0.1;

std::vector<gr_complex> random_samples(const char* name, int count)
{
    random_stream random(1, name);
    std::vector<gr_complex> samples(count);
    for (auto& sample : samples)
        sample = {random.gaussian(), random.gaussian()};
    return samples;
}

template <class MakeBlock>
void time_flowgraph(benchmark::State& state, long samples, MakeBlock make_block)
{
    const auto input = random_samples("input", 8192);
    time_graphs(state, samples / length(input) * length(input), [&] {
        return timed_graph{graph_through(input, samples / length(input), make_block()), {}};
    });
}

void our_emulator(benchmark::State& state)
{
    time_flowgraph(state, 100'000'000, [] {
        return channel_emulator::make(fixed_fading(random_samples("taps", tap_count), true),
                                      buffer_items, 1, noise_voltage * noise_voltage,
                                      frequency_offset);
    });
}

void channel_model(benchmark::State& state)
{
    time_flowgraph(state, 15'000'000, [] {
        auto peer = channels::channel_model::make(noise_voltage, frequency_offset, 1,
                                                  random_samples("taps", tap_count));
        peer->set_min_output_buffer(buffer_items);
        return peer;
    });
}

BENCHMARK(our_emulator)->Name("channel_emulator/ours")->UseRealTime();
BENCHMARK(channel_model)->Name("channel_emulator/peer")->UseRealTime();

} // namespace
} // namespace gr::coop
