#include <gnuradio/coop/air_tx.h>

#include "air/transmitter.h"
#include "dsp/require.h"
#include "stream/metadata.h"
#include "stream/ports.h"
#include "stream/time_tags.h"
#include "stream/warnings.h"

namespace gr::coop {
namespace {

class air_tx_impl final : public air_tx
{
public:
    air_tx_impl(const std::shared_ptr<air::medium>& air, const std::string& node, int antennas)
        : gr::sync_block("air_tx", complex_ports(antennas), no_ports()),
          d_air(air),
          d_node(node),
          d_transmitter(air, node, antennas),
          d_warn(d_logger)
    {
        message_port_register_out(d_port);
    }

    void set_center_freq(double center_freq) override
    {
        d_air->retune(d_node, &air::node::sending, center_freq);
    }

    bool start() override
    {
        d_transmitter.resume();
        return true;
    }

    bool stop() override
    {
        if (has_finished(*this))
            d_transmitter.end();
        else
            d_transmitter.suspend();
        return true;
    }

    int work(int count, gr_vector_const_void_star& inputs,
             gr_vector_void_star& /*outputs*/) override
    {
        air::transmitter::packet packet{inputs, count, std::nullopt};
        read_tags(packet);
        const int taken = d_transmitter.write(packet, air::in_seconds(0.1));
        while (const auto event = d_transmitter.next_event({}))
            if (event->kind != air::transmitter::event::burst_ended)
                publish(*event);
        return taken;
    }

private:
    // Cuts the packet short before the next burst starts, or after this one ends.
    void read_tags(air::transmitter::packet& packet)
    {
        const radio_keys& key = radio_key();
        get_tags_in_window(d_tags, 0, 0, packet.count);
        int end_of_burst = -1;
        for (const auto& tag : d_tags) {
            const int place = tag.offset - nitems_read(0);
            const bool starts = pmt::eq(tag.key, key.tx_sob) && pmt::is_true(tag.value);
            const bool timed = pmt::eq(tag.key, key.tx_time);
            if (pmt::eq(tag.key, key.tx_eob) && pmt::is_true(tag.value) && end_of_burst < 0) {
                end_of_burst = place + 1;
                packet.count = std::min(packet.count, end_of_burst);
            } else if ((starts || timed) && place > 0) {
                packet.count = std::min(packet.count, place);
            } else if (starts) {
                packet.starts_burst = true;
            } else if (timed) {
                packet.time = exact_time_in_tag(tag.value, d_air->sample_rate());
                if (!packet.time)
                    d_warn.once(
                        "ignoring a tx_time that is not a tuple of whole and fractional seconds");
            }
        }
        packet.ends_burst = packet.count == end_of_burst;
    }

    void publish(const air::transmitter::event& event)
    {
        constexpr std::array codes{"burst_ack", "underflow", "time_error", "seq_error_in_burst"};
        constexpr std::array causes{"", "the transmitter ran out of samples",
                                    "a burst was late, and was dropped",
                                    "a packet got lost on its way to the transmitter"};
        d_warn.once(causes[event.kind]);
        const auto time = time_tag_value(event.time, d_air->sample_rate());
        metadata news;
        news.add("event_code", pmt::list1(pmt::intern(codes[event.kind])))
            .add("time_spec", pmt::cons(pmt::from_long(pmt::to_uint64(pmt::tuple_ref(time, 0))),
                                        pmt::tuple_ref(time, 1)))
            .add("channel", pmt::from_uint64(0));
        message_port_pub(d_port, pmt::cons(pmt::intern("uhd_async_msg"), news.dictionary()));
    }

    const pmt::pmt_t d_port = pmt::intern("async_msgs");
    std::shared_ptr<air::medium> d_air;
    std::string d_node;
    air::transmitter d_transmitter;
    warnings d_warn;
    std::vector<tag_t> d_tags;
};

} // namespace

air_tx::sptr air_tx::make(const std::string& medium, const std::string& node, double center_freq,
                          int antennas)
{
    auto block = gnuradio::make_block_sptr<air_tx_impl>(
        air::medium::named(medium), node, in_range("antennas", antennas, 1, air::max_antennas));
    block->set_center_freq(center_freq);
    return block;
}

} // namespace gr::coop
