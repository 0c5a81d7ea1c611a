#include <gnuradio/coop/noncoherent_relay_node.h>

#include "noncoherent/air_frame.h"
#include "noncoherent/relay.h"
#include "radio/framing.h"
#include "radio/receiving_node.h"
#include "radio/sync/mean_gain_estimator.h"

namespace gr::coop {
namespace {

class noncoherent_relay_node_impl final : public node_block<noncoherent_relay_node, receiving_node>
{
public:
    noncoherent_relay_node_impl(const noncoherent::air_frame& frame, int relay,
                                std::optional<double> gain_db, std::optional<double> timing_advance,
                                bool continuous)
        : gr::block("noncoherent_relay_node", complex_ports(), complex_ports()),
          node_block(frame.first_hop, -1, std::nullopt,
                     transmit_timing::relaying(frame.first_hop.radio(), relay - 1, timing_advance,
                                               continuous)),
          d_frame(frame),
          d_framing(d_frame.second_hop),
          d_relay(frame.format, relay),
          d_index(relay - 1),
          d_path(d_layout, gain_db),
          d_heard(frame.format.first_stage_samples()),
          d_sent(frame.format.samples_per_frame())
    {
    }

private:
    void at_checkpoint(int checkpoint) override
    {
        frame_lock& lock = d_follower.lock();
        d_frame.first_stage.read(lock, 0, d_heard);
        d_path.add(lock.source_channel());
        d_statistics.set("gain_db", d_path.gain_db());
        scale(d_heard, 1 / std::sqrt(d_path.power_gain()));
        d_relay.forward(d_heard, lock.noise_density() / d_path.power_gain(), d_sent);

        const std::int64_t offset = d_frame.second_hop.hop_offset();
        burst relay_burst = new_burst(d_frame.second_hop, offset, d_layout.end());
        d_framing.add_to(relay_burst, offset + d_index * noncoherent::air_frame::preamble_spacing,
                         lock.header());
        relay_burst.add_training(offset + d_frame.mark_offset, 1, d_frame.mark,
                                 d_index * noncoherent::air_frame::mark_spacing);
        d_frame.second_stage.add_to(relay_burst, offset, span(d_sent).subspan(d_heard.size()));
        send_after(checkpoint, std::move(relay_burst));
    }

    noncoherent::air_frame d_frame;
    framing d_framing;
    noncoherent::relay d_relay;
    int d_index;
    mean_gain_estimator d_path;
    samples d_heard, d_sent;
};

} // namespace

noncoherent_relay_node::sptr noncoherent_relay_node::make(const noncoherent_format& format,
                                                          const radio_format& radio, int relay,
                                                          std::optional<double> gain_db,
                                                          std::optional<double> timing_advance,
                                                          bool continuous)
{
    return gnuradio::make_block_sptr<noncoherent_relay_node_impl>(
        noncoherent::air_frame(format, radio), relay, gain_db, timing_advance, continuous);
}

} // namespace gr::coop
