#include <gnuradio/coop/af_stbc_relay_node.h>

#include "af_stbc/air_relay.h"
#include "radio/receiving_node.h"

namespace gr::coop {
namespace {

class af_stbc_relay_node_impl final : public node_block<af_stbc_relay_node, receiving_node>
{
public:
    af_stbc_relay_node_impl(const af_stbc::air_frame& frame, int index, int fingers,
                            const std::string& rake, std::optional<double> timing_advance,
                            bool cancel_loop, bool continuous)
        : gr::block("af_stbc_relay_node", complex_ports(), complex_ports()),
          node_block(
              frame.layout, -1, std::nullopt,
              transmit_timing::relaying(frame.layout.radio(), index, timing_advance, continuous)),
          d_frame(frame),
          d_relay(d_frame, index, fingers, rake, cancel_loop)
    {
    }

private:
    void at_checkpoint(int checkpoint) override
    {
        if (auto relay_burst = d_relay.next_burst(d_follower, checkpoint, timing_advance()))
            send_after(checkpoint, std::move(*relay_burst));
    }

    af_stbc::air_frame d_frame;
    af_stbc::air_relay d_relay;
};

} // namespace

af_stbc_relay_node::sptr af_stbc_relay_node::make(const af_stbc_format& format,
                                                  const radio_format& radio, int relay, int fingers,
                                                  const std::string& rake,
                                                  std::optional<double> timing_advance,
                                                  bool cancel_loop, bool continuous)
{
    return gnuradio::make_block_sptr<af_stbc_relay_node_impl>(
        af_stbc::air_frame(format, radio), af_stbc::relay_index(format, relay), fingers, rake,
        timing_advance, cancel_loop, continuous);
}

} // namespace gr::coop
