#include "bench/flowgraphs.h"
#include "dsp/random.h"
#include "mbofdm/coding.h"
#include "mbofdm/soft_stream.h"
#include "stream/pdu_input.h"

#include <gnuradio/coop/mbofdm_destination_node.h>
#include <gnuradio/coop/mbofdm_partner_node.h>
#include <gnuradio/coop/mbofdm_receiver.h>
#include <gnuradio/coop/mbofdm_transmitter.h>
#include <gnuradio/fec/cc_decoder.h>
#include <gnuradio/fec/decoder.h>

namespace gr::coop {
namespace {

constexpr int payload_bytes = 1024;
constexpr int recorded_packets = 16;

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
        block->_post(pmt::intern("pdus"), metadata().with(random_bytes(payload_bytes, i)));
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
    constexpr int packets = 4000;
    time_graphs(state, 1L * packets * mbofdm_format().packet_samples(payload_bytes), [] {
        const auto graph = make_top_block("bench");
        graph->connect(with_packets(mbofdm_transmitter::make(mbofdm_format()), packets), 0,
                       blocks::null_sink::make(sizeof(gr_complex)), 0);
        return timed_graph{graph, [] { return true; }};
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

//! Antipodal bits at an Eb/N0 of 6 dB, times `scale`.
template <class Soft>
void append_noisy(span<const std::uint8_t> bits, float scale, float middle, std::vector<Soft>& soft)
{
    random_stream random(1, "soft bits", soft.size());
    for (const int bit : bits)
        soft.push_back(static_cast<Soft>(std::lround(
            middle + scale * std::clamp(2.0F * bit - 1 + 0.5F * random.gaussian(), -3.0F, 3.0F))));
}

void our_viterbi(benchmark::State& state)
{
    constexpr int times = 400;
    const auto header = mbofdm::packet_header::of(mbofdm_format(), payload_bytes, 0);
    std::vector<std::int8_t> input;
    for (int i = 0; i < recorded_packets; ++i) {
        mbofdm::bytes coded;
        mbofdm::packet_encoder().encode(header, true,
                                        mbofdm::with_fcs(random_bytes(payload_bytes, i)), coded);
        const mbofdm::soft_packet record{header, length(coded), 0, 1, 0};
        const auto* first = reinterpret_cast<const std::int8_t*>(&record);
        input.insert(input.end(), first, first + sizeof(record));
        append_noisy(coded, 8, 0, input);
    }
    time_graphs(state, 8L * payload_bytes * recorded_packets * times, [&] {
        const auto statistics = std::make_shared<statistics_board>();
        return timed_graph{
            graph_through(input, times, mbofdm::make_decoder(mbofdm_format(), statistics)),
            [=] { return statistics->read().at("packets") == times * recorded_packets; }};
    });
}

void cc_decoder(benchmark::State& state)
{
    constexpr int times = 1000;
    constexpr int bits = 8 * payload_bytes;
    mbofdm::bytes sent = random_bytes(bits, 0);
    mbofdm::bytes coded;
    for (int i = 0, history = 0; i < bits + 6; ++i) {
        history = (history << 1 & 127) | (i < bits ? sent[i] &= 1 : 0);
        for (const int generator : {109, 79})
            coded.push_back(__builtin_parity(history & generator));
    }
    mbofdm::bytes input;
    append_noisy(coded, 40, 128, input);
    time_graphs(state, 1L * bits * times, [&] {
        const auto peer = fec::decoder::make(
            fec::code::cc_decoder::make(bits, 7, 2, {109, 79}, 0, -1, CC_TERMINATED), 1, 1);
        peer->set_min_output_buffer(buffer_items);
        const auto sink = gnuradio::make_block_sptr<last_items>(bits);
        return timed_graph{graph_through(input, times, peer, sink),
                           [=] { return sink->differences(sent) < bits / 100; }};
    });
}

//! What the nodes of a default network hear: a's packets at b, and both nodes' at the destination.
struct recorded_partners {
    static constexpr int slots = 40;
    static auto node(const char* name, int packets, bool continuous)
    {
        return with_packets(mbofdm_partner_node::make(mbofdm_protocol(mbofdm_format(), "sccs"),
                                                      radio_format(), name, 16384, continuous),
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
    constexpr int times = 5;
    static const recorded_partners heard;
    time_graphs(state, 1L * times * length(heard.from_a), [] {
        const auto b = recorded_partners::node("b", times * recorded_partners::slots, false);
        return timed_graph{graph_through(heard.from_a, times, b), [=] {
                               return b->statistics().at("forwarded") >=
                                      times * (recorded_partners::slots / 2.0 - 1);
                           }};
    });
}

void time_mbofdm_destination(benchmark::State& state)
{
    constexpr int times = 5;
    static const recorded_partners heard;
    time_graphs(state, 1L * times * length(heard.from_both), [] {
        const auto node =
            mbofdm_destination_node::make(mbofdm_protocol(mbofdm_format(), "sccs"), radio_format());
        return timed_graph{graph_through(heard.from_both, times, node), [=] {
                               return node->statistics().at("packets") ==
                                      times * recorded_partners::slots;
                           }};
    });
}

BENCHMARK(time_transmitter)->Name("mbofdm_transmitter/ours")->UseRealTime();
BENCHMARK(time_receiver)->Name("mbofdm_receiver/ours")->UseRealTime();
BENCHMARK(our_viterbi)->Name("viterbi/ours")->UseRealTime();
BENCHMARK(cc_decoder)->Name("viterbi/peer")->UseRealTime();
BENCHMARK(time_partner)->Name("mbofdm_partner/ours")->UseRealTime();
BENCHMARK(time_mbofdm_destination)->Name("mbofdm_destination/ours")->UseRealTime();

} // namespace
} // namespace gr::coop
