#include "bench/repeating_source.h"
#include "dsp/complex_samples.h"
#include "dsp/random.h"
#include "sim/trials.h"

#include <gnuradio/blocks/null_sink.h>
#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/coop/dstbc_destination_node.h>
#include <gnuradio/coop/dstbc_relay_node.h>
#include <gnuradio/coop/dstbc_source_node.h>
#include <gnuradio/coop/noncoherent_destination_node.h>
#include <gnuradio/coop/noncoherent_relay_node.h>
#include <gnuradio/coop/noncoherent_source_node.h>
#include <gnuradio/coop/ppm_df_destination_node.h>
#include <gnuradio/coop/ppm_df_relay_node.h>
#include <gnuradio/coop/ppm_df_source_node.h>
#include <gnuradio/top_block.h>

#include <benchmark/benchmark.h>

namespace gr::coop {
namespace {

using waveform = std::vector<gr_complex>;

constexpr int recorded_frames = 25;
constexpr int replays = 8;

template <class Item>
top_block_sptr graph_through(const std::vector<Item>& input, long times, const block_sptr& node,
                             const block_sptr& sink)
{
    auto graph = make_top_block("bench");
    const auto source =
        gnuradio::make_block_sptr<repeating_source<Item>>(input, times * length(input));
    graph->connect(source, 0, node, 0);
    graph->connect(node, 0, sink, 0);
    return graph;
}

template <class Item>
waveform sent_by(const block_sptr& node, const std::vector<Item>& input)
{
    const auto sink = blocks::vector_sink_c::make();
    graph_through(input, 1, node, sink)->run();
    return sink->data();
}

//! What each node of a network gets: the source, one relay, and noise 25 dB below a symbol.
template <class Scheme>
struct recorded_network {
    std::vector<std::uint8_t> symbols =
        trial_symbols({1, 0, recorded_frames}, 2, Scheme::format().symbols_per_frame());
    waveform at_relay = sent_by(Scheme::source(), symbols);
    waveform at_destination;

    recorded_network()
    {
        const auto floats = as_floats(at_relay);
        random_stream(1, "noise").add_gaussian(floats, 0.01F, floats);
        at_destination = at_relay;
        // A continuous relay's stream starts a turnaround after its input.
        add_to(span(at_destination).subspan(radio_format().turnaround()),
               sent_by(Scheme::relay(true), at_relay).data());
    }

    static const recorded_network& once()
    {
        static const recorded_network network;
        return network;
    }
};

//! Counts the samples that pass on the node's radio.
template <class Item, class MakeNode>
void time_node(benchmark::State& state, const std::vector<Item>& input, std::size_t samples,
               MakeNode make_node)
{
    for ([[maybe_unused]] auto iteration : state) {
        state.PauseTiming();
        const auto node = make_node();
        const auto graph =
            graph_through(input, replays, node,
                          blocks::null_sink::make(node->output_signature()->sizeof_stream_item(0)));
        state.ResumeTiming();
        graph->run();
        if (node->statistics().at("frames") != replays * recorded_frames)
            state.SkipWithError("the node missed frames");
    }
    state.SetItemsProcessed(state.iterations() * replays * static_cast<std::int64_t>(samples));
}

template <class Scheme>
void time_source(benchmark::State& state)
{
    const auto& network = recorded_network<Scheme>::once();
    time_node(state, network.symbols, network.at_relay.size(), Scheme::source);
}

template <class Scheme>
void time_relay(benchmark::State& state)
{
    const waveform& input = recorded_network<Scheme>::once().at_relay;
    time_node(state, input, input.size(), [] { return Scheme::relay(false); });
}

template <class Scheme>
void time_destination(benchmark::State& state)
{
    const waveform& input = recorded_network<Scheme>::once().at_destination;
    time_node(state, input, input.size(), Scheme::destination);
}

struct ppm_df_nodes {
    static auto format() { return ppm_df_format(); }
    static auto source() { return ppm_df_source_node::make(format(), radio_format()); }
    static auto relay(bool continuous)
    {
        return ppm_df_relay_node::make(format(), radio_format(), 0, continuous);
    }
    static auto destination()
    {
        return ppm_df_destination_node::make(format(), radio_format(), "ml");
    }
};

struct noncoherent_nodes {
    static auto format() { return noncoherent_format(noncoherent_code::pciod(4), 1, 1024); }
    static auto source() { return noncoherent_source_node::make(format(), radio_format()); }
    static auto relay(bool continuous)
    {
        return noncoherent_relay_node::make(format(), radio_format(), 1, 0, 0, continuous);
    }
    static auto destination()
    {
        return noncoherent_destination_node::make(format(), radio_format());
    }
};

template <bool Ofdm>
struct dstbc_nodes {
    static auto format()
    {
        return dstbc_format(Ofdm ? "ofdm" : "sc", "mmse", nullptr, Ofdm, 64, 6, -1, 3, false, false,
                            128);
    }
    static auto source() { return dstbc_source_node::make(format(), radio_format()); }
    static auto relay(bool continuous)
    {
        return dstbc_relay_node::make(format(), radio_format(), 0, 0, continuous);
    }
    static auto destination() { return dstbc_destination_node::make(format(), radio_format()); }
};

template <class Scheme>
bool register_nodes(const std::string& scheme)
{
    for (const auto& [role, timer] :
         {std::pair("_source", &time_source<Scheme>), std::pair("_relay", &time_relay<Scheme>),
          std::pair("_destination", &time_destination<Scheme>)})
        benchmark::RegisterBenchmark((scheme + role + "/ours").c_str(), timer)->UseRealTime();
    return true;
}

[[maybe_unused]] const bool nodes_registered =
    register_nodes<ppm_df_nodes>("ppm_df") && register_nodes<dstbc_nodes<false>>("dstbc_sc") &&
    register_nodes<dstbc_nodes<true>>("dstbc_tcm_ofdm") &&
    register_nodes<noncoherent_nodes>("noncoherent");

} // namespace
} // namespace gr::coop
