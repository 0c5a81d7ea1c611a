#include <gnuradio/coop/noncoherent_destination_node.h>

#include "noncoherent/air_frame.h"
#include "noncoherent/decoder.h"
#include "radio/receiving_node.h"

namespace gr::coop {
namespace {

class noncoherent_destination_node_impl final
    : public node_block<noncoherent_destination_node, receiving_node>
{
public:
    noncoherent_destination_node_impl(const noncoherent::air_frame& frame, std::int64_t start_time)
        : gr::block("noncoherent_destination_node", complex_ports(), byte_ports()),
          node_block(frame.second_hop, start_time, frame_output(frame.format.symbols_per_frame()),
                     std::nullopt),
          d_frame(frame),
          d_decoder(frame.format, 1),
          d_uses(frame.format.samples_per_frame())
    {
    }

private:
    void at_checkpoint(int /*checkpoint*/) override
    {
        frame_lock& lock = d_follower.lock();
        d_frame.second_stage.read(lock, d_frame.data_delay(lock),
                                  span(d_uses).subspan(d_frame.format.first_stage_samples()));
    }

    void decide(span<std::uint8_t> symbols) override
    {
        const std::array<const void*, 1> antennas{d_uses.data()};
        d_decoder.decode(antennas, symbols);
    }

    noncoherent::air_frame d_frame;
    noncoherent::decoder d_decoder;
    samples d_uses;
};

} // namespace

noncoherent_destination_node::sptr
noncoherent_destination_node::make(const noncoherent_format& format, const radio_format& radio,
                                   std::int64_t start_time)
{
    return gnuradio::make_block_sptr<noncoherent_destination_node_impl>(
        noncoherent::air_frame(format, radio), start_time);
}

} // namespace gr::coop
