#include "bench/flowgraphs.h"
#include "bench/stretch.h"
#include "dsp/random.h"
#include "mbofdm/modem/numerology.h"
#include "stream/metadata.h"

#include <gnuradio/coop/mbofdm_destination_node.h>
#include <gnuradio/coop/mbofdm_partner_node.h>
#include <gnuradio/coop/mbofdm_receiver.h>
#include <gnuradio/coop/mbofdm_transmitter.h>

namespace gr::coop {
namespace {

constexpr int recorded_packets = 16;

int payload_bytes() { return stretched_frame(1024); }

mbofdm::bytes random_bytes(int count, int trial)
{
    random_stream random(1, "payload", trial);
    mbofdm::bytes values(count);
    for (auto& value : values)
        value = random.below(256);
    return values;
}

template <class Block>
Block with_packets(Block block, int count)
{
    for (int i = 0; i < count; ++i)
        block->_post(pmt::intern("pdus"), metadata().with(random_bytes(payload_bytes(), i)));
    block->_post(pmt::intern("pdus"), pmt::PMT_EOF);
    return block;
}

//! Default packets, back to back.
waveform recorded_packets_at(double snr_db)
{
    const auto graph = make_top_block("bench");
    const auto sink = blocks::vector_sink_c::make();
    graph->connect(with_packets(mbofdm_transmitter::make(mbofdm_format()), recorded_packets), 0,
                   sink, 0);
    graph->run();
    return with_noise(sink->data(), std::pow(10, -snr_db / 10));
}

void time_transmitter(benchmark::State& state)
{
    constexpr int packets = 8000;
    time_graphs(state, 1L * packets * mbofdm_format().packet_samples(payload_bytes()), [] {
        const auto graph = make_top_block("bench");
        graph->connect(with_packets(mbofdm_transmitter::make(mbofdm_format()), packets), 0,
                       blocks::null_sink::make(sizeof(gr_complex)), 0);
        return timed_graph{graph, {}};
    });
}

void time_receiver(benchmark::State& state)
{
    constexpr int times = 400;
    const waveform input = recorded_packets_at(15);
    time_graphs(state, 1L * times * length(input), [&] {
        const auto receiver = mbofdm_receiver::make(mbofdm_format());
        return timed_graph{graph_through(input, times, receiver), [=] {
                               return receiver->statistics().at("packets") ==
                                      times * recorded_packets;
                           }};
    });
}

//! What the nodes of a default network hear: a's packets at b, and both nodes' at the destination.
struct recorded_partners {
    static constexpr int slots = 40;
    static auto protocol() { return mbofdm_protocol(mbofdm_format(), "sccs", 6, payload_bytes()); }
    static auto node(const char* name, int packets, bool continuous)
    {
        return with_packets(
            mbofdm_partner_node::make(protocol(), radio_format(), name, 16384, continuous),
            packets);
    }

    waveform from_a, from_both;

    recorded_partners()
    {
        const auto a = node("a", slots / 2, true);
        const waveform silence(slots * a->slot_period());
        // A continuous node's stream starts a turnaround after its input.
        const auto on_air = [&](const waveform& sent) {
            waveform heard(radio_format().turnaround());
            heard.insert(heard.end(), sent.begin(), sent.end());
            heard.resize(silence.size());
            return heard;
        };
        from_a = with_noise(on_air(sent_by(a, silence)), 1e-3);
        from_both = on_air(sent_by(node("b", slots / 2, true), from_a));
        add_to(from_both, from_a.data());
    }
};

void time_partner(benchmark::State& state)
{
    const int times = 5 * stretch.input;
    static const recorded_partners heard;
    time_graphs(state, 1L * times * length(heard.from_a), [=] {
        const auto b = recorded_partners::node("b", times * recorded_partners::slots, false);
        return timed_graph{graph_through(heard.from_a, times, b), [=] {
                               return b->statistics().at("forwarded") >=
                                      times * (recorded_partners::slots / 2.0 - 1);
                           }};
    });
}

void time_mbofdm_destination(benchmark::State& state)
{
    const int times = 5 * stretch.input;
    static const recorded_partners heard;
    time_graphs(state, 1L * times * length(heard.from_both), [=] {
        const auto node =
            mbofdm_destination_node::make(recorded_partners::protocol(), radio_format());
        return timed_graph{graph_through(heard.from_both, times, node), [=] {
                               return node->statistics().at("packets") ==
                                      times * recorded_partners::slots;
                           }};
    });
}

BENCHMARK(time_transmitter)->Name("mbofdm_transmitter/ours")->UseRealTime();
BENCHMARK(time_receiver)->Name("mbofdm_receiver/ours")->UseRealTime();
BENCHMARK(time_partner)->Name("mbofdm_partner/ours")->UseRealTime();
BENCHMARK(time_mbofdm_destination)->Name("mbofdm_destination/ours")->UseRealTime();

} // namespace
} // namespace gr::coop
