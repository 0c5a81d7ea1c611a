#include <gnuradio/coop/af_stbc_destination_node.h>

#include "af_stbc/air_destination.h"
#include "radio/receiving_node.h"

namespace gr::coop {
namespace {

class af_stbc_destination_node_impl final
    : public node_block<af_stbc_destination_node, receiving_node>
{
public:
    af_stbc_destination_node_impl(const af_stbc::air_frame& frame, int fingers,
                                  const std::string& rake, int search_budget,
                                  std::int64_t start_time)
        : gr::block("af_stbc_destination_node", complex_ports(), byte_ports()),
          node_block(frame.layout, start_time, frame_output(frame.format.symbols_per_frame()),
                     std::nullopt),
          d_frame(frame),
          d_destination(d_frame, fingers, rake, search_budget)
    {
        d_statistics.set("budget_hits", 0);
        d_statistics.set("relays_heard", 0);
    }

private:
    void at_checkpoint(int checkpoint) override { d_destination.listen(d_follower, checkpoint); }

    void decide(span<std::uint8_t> symbols) override
    {
        d_statistics.add("budget_hits", d_destination.decode(symbols));
        d_statistics.set("relays_heard", d_destination.relays_heard());
    }

    af_stbc::air_frame d_frame;
    af_stbc::air_destination d_destination;
};

} // namespace

af_stbc_destination_node::sptr
af_stbc_destination_node::make(const af_stbc_format& format, const radio_format& radio, int fingers,
                               const std::string& rake, int search_budget, std::int64_t start_time)
{
    return gnuradio::make_block_sptr<af_stbc_destination_node_impl>(
        af_stbc::air_frame(format, radio), fingers, rake, search_budget, start_time);
}

} // namespace gr::coop
