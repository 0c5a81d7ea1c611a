#include <gnuradio/coop/ppm_df_relay_node.h>

#include "ppm_df/air_correlator.h"
#include "ppm_df/threshold_relay.h"
#include "radio/receiving_node.h"

namespace gr::coop {
namespace {

class ppm_df_relay_node_impl final : public node_block<ppm_df_relay_node, receiving_node>
{
public:
    ppm_df_relay_node_impl(const ppm_df::air_frame& frame, std::optional<double> timing_advance,
                           bool continuous)
        : gr::block("ppm_df_relay_node", complex_ports(), complex_ports()),
          node_block(
              frame.layout, -1, std::nullopt,
              transmit_timing::relaying(frame.layout.radio(), 0, timing_advance, continuous)),
          d_frame(frame),
          d_correlator(d_frame),
          d_relay(frame.format.ppm(), frame.format.symbols_per_frame())
    {
        if (frame.format.direct())
            throw std::invalid_argument("a relay's format must not be direct");
    }

private:
    void at_checkpoint(int checkpoint) override
    {
        const int slot = d_frame.slot_at(checkpoint);
        if (checkpoint == ppm_df::air_frame::source_heard)
            send_after(checkpoint, training_and_report());
        if (slot == 0)
            read_split();
        if (slot >= 0 && slot < d_frame.format.ppm() && d_alpha < 1)
            send_after(checkpoint, relay_burst_for(slot));
        d_follower.release(d_layout.checkpoints()[checkpoint]);
    }

    burst training_and_report()
    {
        const frame_lock& lock = d_follower.lock();
        d_correlator.set_channel(lock.source_channel());
        burst relay_burst = new_burst(d_layout, d_frame.relay_training_offset,
                                      d_frame.report_offset + message_length(d_layout));
        relay_burst.add_training(d_frame.relay_training_offset, frame_layout::relay_periods,
                                 d_frame.relay_training);
        const double snr =
            d_correlator.energy() / ppm_df::channel_gains::floored(lock.noise_density());
        add_message(relay_burst, d_frame.report_offset, d_frame.relay_training,
                    ppm_df::number_of_snr(snr));
        return relay_burst;
    }

    void read_split()
    {
        frame_lock& lock = d_follower.lock();
        d_alpha = ppm_df::split_in(read_message(lock, d_frame.split_offset, d_frame.source_training,
                                                lock.source_channel()))
                      .value_or(1);
        d_relay.start_frame(d_alpha, d_correlator.energy());
    }

    burst relay_burst_for(int slot)
    {
        const auto& offsets = d_frame.offsets[slot + 1];
        burst relay_burst = new_burst(d_layout, offsets.front(),
                                      offsets.back() + d_frame.format.samples_per_slot());
        for (int symbol = 0; symbol < length(offsets); ++symbol) {
            if (d_relay.listens(slot, symbol))
                d_relay.listen(slot, symbol,
                               d_correlator.correlate(d_follower.lock(), slot, symbol));
            if (d_relay.sends(slot + 1, symbol))
                d_frame.add_pulse(relay_burst, slot + 1, symbol, 1 - d_alpha);
        }
        return relay_burst;
    }

    ppm_df::air_frame d_frame;
    ppm_df::air_correlator d_correlator;
    ppm_df::threshold_relay d_relay;
    double d_alpha = 1;
};

} // namespace

ppm_df_relay_node::sptr ppm_df_relay_node::make(const ppm_df_format& format,
                                                const radio_format& radio,
                                                std::optional<double> timing_advance,
                                                bool continuous)
{
    return gnuradio::make_block_sptr<ppm_df_relay_node_impl>(ppm_df::air_frame(format, radio),
                                                             timing_advance, continuous);
}

} // namespace gr::coop
