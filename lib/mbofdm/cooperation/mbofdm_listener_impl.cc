#include <gnuradio/coop/mbofdm_listener.h>

#include "mbofdm/cooperation/exact_slots.h"
#include "mbofdm/cooperation/messages.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class mbofdm_listener_impl final : public mbofdm_listener, public chunked_block
{
public:
    mbofdm_listener_impl(const mbofdm_protocol& protocol, int node)
        : gr::block("mbofdm_listener", complex_ports(), no_ports()),
          chunked_block(protocol.samples_per_slot(), 0),
          d_protocol(protocol),
          d_other(1 - node),
          d_slots(protocol, 1),
          d_reader(protocol),
          d_overhearing(protocol)
    {
        message_port_register_out(d_port);
    }

private:
    int process(const chunk& chunk) override
    {
        d_slots.take(chunk, d_warn);
        std::optional<mbofdm::packet> heard;
        if (const auto& header = d_slots.headers()[d_other]) {
            if (mbofdm::is_worth_hearing(d_protocol, *header))
                d_reader.read(d_other, header->payload_symbols(), d_slots.antennas(), d_tones);
            heard = d_overhearing.decode(*header, d_tones);
        }
        message_port_pub(d_port, mbofdm::heard_message(heard));
        return 0;
    }

    const pmt::pmt_t d_port = pmt::intern("heard");
    mbofdm_protocol d_protocol;
    int d_other;
    mbofdm::exact_slots d_slots;
    mbofdm::exact_reader d_reader;
    mbofdm::overhearing d_overhearing;
    mbofdm::tone_frame d_tones;
};

} // namespace

mbofdm_listener::sptr mbofdm_listener::make(const mbofdm_protocol& protocol,
                                            const std::string& node)
{
    return gnuradio::make_block_sptr<mbofdm_listener_impl>(protocol, mbofdm::node_index(node));
}

} // namespace gr::coop
