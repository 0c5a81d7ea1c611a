#include "bench/flowgraphs.h"
#include "bench/stretch.h"
#include "sim/trials.h"

#include <gnuradio/coop/af_stbc_destination_node.h>
#include <gnuradio/coop/af_stbc_relay_node.h>
#include <gnuradio/coop/af_stbc_source_node.h>
#include <gnuradio/coop/dstbc_destination_node.h>
#include <gnuradio/coop/dstbc_relay_node.h>
#include <gnuradio/coop/dstbc_source_node.h>
#include <gnuradio/coop/noncoherent_destination_node.h>
#include <gnuradio/coop/noncoherent_relay_node.h>
#include <gnuradio/coop/noncoherent_source_node.h>
#include <gnuradio/coop/ppm_df_destination_node.h>
#include <gnuradio/coop/ppm_df_relay_node.h>
#include <gnuradio/coop/ppm_df_source_node.h>

namespace gr::coop {
namespace {

constexpr int recorded_samples = 1'000'000;

//! What each node of a network gets: the source, one relay, and noise 25 dB below a symbol.
template <class Scheme>
struct recorded_network {
    int replays = 30 * stretch.input;
    int frames = std::max<int>(recorded_samples / Scheme::source()->frame_period(), 2);
    std::vector<std::uint8_t> symbols =
        trial_symbols({1, 0, frames}, 2, Scheme::format().symbols_per_frame());
    waveform at_relay = with_noise(sent_by(Scheme::source(), symbols), 2e-4);
    waveform at_destination = at_relay;

    recorded_network()
    {
        // A continuous relay's stream starts a turnaround after its input.
        add_to(span(at_destination).subspan(radio_format().turnaround()),
               sent_by(Scheme::relay(true), at_relay).data());
    }

    static const recorded_network& once()
    {
        static const recorded_network network;
        return network;
    }

    //! Counts the samples that pass on the node's radio.
    template <class Item, class MakeNode>
    void time(benchmark::State& state, const std::vector<Item>& input, MakeNode make_node) const
    {
        time_graphs(state, 1L * replays * length(at_relay), [&] {
            const auto node = make_node();
            return timed_graph{graph_through(input, replays, node), [this, node] {
                                   return node->statistics().at("frames") == replays * frames;
                               }};
        });
    }
};

template <class Scheme>
void time_source(benchmark::State& state)
{
    const auto& network = recorded_network<Scheme>::once();
    network.time(state, network.symbols, Scheme::source);
}

template <class Scheme>
void time_relay(benchmark::State& state)
{
    const auto& network = recorded_network<Scheme>::once();
    network.time(state, network.at_relay, [] { return Scheme::relay(false); });
}

template <class Scheme>
void time_destination(benchmark::State& state)
{
    const auto& network = recorded_network<Scheme>::once();
    network.time(state, network.at_destination, Scheme::destination);
}

struct af_stbc_nodes {
    static auto format() { return af_stbc_format("fd1", 2, "equal", stretched_frame(64)); }
    static auto source() { return af_stbc_source_node::make(format(), radio_format()); }
    static auto relay(bool continuous)
    {
        return af_stbc_relay_node::make(format(), radio_format(), 1, 5, "partial", 0, false,
                                        continuous);
    }
    static auto destination() { return af_stbc_destination_node::make(format(), radio_format()); }
};

struct ppm_df_nodes {
    static auto format() { return ppm_df_format(2, 5, stretched_frame(64)); }
    static auto source() { return ppm_df_source_node::make(format(), radio_format()); }
    static auto relay(bool continuous)
    {
        return ppm_df_relay_node::make(format(), radio_format(), 0, continuous);
    }
    static auto destination() { return ppm_df_destination_node::make(format(), radio_format()); }
};

template <bool CodedOfdm, int Codewords>
struct dstbc_nodes {
    static auto format()
    {
        return dstbc_format(CodedOfdm ? "ofdm" : "sc", "mmse", nullptr, CodedOfdm, 64, 6, -1, 3,
                            false, false, stretched_frame(Codewords));
    }
    static auto source() { return dstbc_source_node::make(format(), radio_format()); }
    static auto relay(bool continuous)
    {
        return dstbc_relay_node::make(format(), radio_format(), 0, 0, continuous);
    }
    static auto destination() { return dstbc_destination_node::make(format(), radio_format()); }
};

template <int Relays, int Codewords>
struct noncoherent_nodes {
    static auto format()
    {
        return noncoherent_format(noncoherent_code::pciod(Relays), 1, stretched_frame(Codewords));
    }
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

template <class Scheme>
bool register_nodes(const std::string& scheme)
{
    for (const auto& [role, timer] :
         {std::pair("_source", &time_source<Scheme>), std::pair("_relay", &time_relay<Scheme>),
          std::pair("_destination", &time_destination<Scheme>)})
        benchmark::RegisterBenchmark((scheme + role + "/ours").c_str(), timer)->UseRealTime();
    return true;
}

[[maybe_unused]] const std::array nodes_registered{
    register_nodes<af_stbc_nodes>("af_stbc"),
    register_nodes<ppm_df_nodes>("ppm_df"),
    register_nodes<dstbc_nodes<false, 4>>("dstbc"),
    register_nodes<dstbc_nodes<false, 128>>("dstbc_long"),
    register_nodes<dstbc_nodes<true, 128>>("dstbc_long_tcm"),
    register_nodes<noncoherent_nodes<2, 64>>("noncoherent"),
    register_nodes<noncoherent_nodes<4, 1024>>("noncoherent_long")};

} // namespace
} // namespace gr::coop
