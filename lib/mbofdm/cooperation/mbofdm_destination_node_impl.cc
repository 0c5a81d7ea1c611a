#include <gnuradio/coop/mbofdm_destination_node.h>

#include "dsp/require.h"
#include "mbofdm/cooperation/messages.h"
#include "mbofdm/cooperation/radio_slots.h"
#include "mbofdm/modem/packet_stream.h"
#include "radio/radio_node.h"

namespace gr::coop {
namespace {

class mbofdm_destination_node_impl final : public node_block<mbofdm_destination_node>
{
public:
    mbofdm_destination_node_impl(const mbofdm_protocol& protocol, const radio_format& radio,
                                 int antennas)
        : gr::block("mbofdm_destination_node", complex_ports(antennas), no_ports()),
          node_block(stream_clock(radio.sample_rate()), antennas, std::nullopt),
          d_stream(protocol.mode() == "direct"
                       ? std::vector{protocol.format(0)}
                       : std::vector{protocol.format(0), protocol.format(1)},
                   protocol.bands(), antennas, protocol.wide()),
          d_step(16384 * protocol.oversampling()),
          d_combiner(protocol, mbofdm::slot_period(protocol, radio)),
          d_ports(*this, d_statistics)
    {
        d_statistics.set("headers_heard", 0);
    }

private:
    void resume_at(std::int64_t time) override
    {
        d_stream.flush();
        deliver_until(time < now() ? INT64_MAX : now());
        d_stream.restart(time);
    }

    // In fixed steps, so that the two nodes' packets come out in the same order in every run.
    std::int64_t next_stop() const override { return d_stream.next_step(now(), d_step); }

    void receive(const received_samples& input) override
    {
        d_stream.input().append(input.antennas, input.first, input.count);
        if (d_stream.is_at_step(now(), d_step))
            deliver_until(now());
    }

    void flush() override
    {
        d_stream.flush(2 * mbofdm::gap_symbols);
        deliver_until(INT64_MAX);
    }

    void deliver_until(std::int64_t time)
    {
        d_stream.find_packets(sample_rate(), [&](mbofdm::reception& heard, std::int64_t start) {
            if (!heard.header)
                return;
            d_statistics.add("headers_heard", 1);
            d_combiner.add(*heard.header, heard.tones, start, heard.snr);
        });
        mbofdm::publish_arrivals(d_combiner, time, d_ports);
    }

    mbofdm::packet_stream d_stream;
    int d_step;
    mbofdm::packet_combiner d_combiner;
    mbofdm::packet_ports d_ports;
};

} // namespace

mbofdm_destination_node::sptr mbofdm_destination_node::make(const mbofdm_protocol& protocol,
                                                            const radio_format& radio, int antennas)
{
    return gnuradio::make_block_sptr<mbofdm_destination_node_impl>(
        protocol, radio, in_range("antennas", antennas, 1, 4));
}

} // namespace gr::coop
