#include <gnuradio/coop/dstbc_relay_node.h>

#include "dstbc/air_frame.h"
#include "dstbc/shell.h"
#include "radio/framing.h"
#include "radio/receiving_node.h"
#include "radio/sync/mean_gain_estimator.h"

namespace gr::coop {
namespace {

class dstbc_relay_node_impl final : public node_block<dstbc_relay_node, receiving_node>
{
public:
    dstbc_relay_node_impl(const dstbc::air_frame& frame, std::optional<double> gain_db,
                          std::optional<double> timing_advance, bool continuous)
        : gr::block("dstbc_relay_node", complex_ports(), complex_ports()),
          node_block(
              frame.layout, -1, std::nullopt,
              transmit_timing::relaying(frame.layout.radio(), 0, timing_advance, continuous)),
          d_frame(frame),
          d_framing(d_layout),
          d_path(d_layout, gain_db)
    {
    }

private:
    void at_checkpoint(int checkpoint) override
    {
        if (checkpoint > 0)
            return;
        frame_lock& lock = d_follower.lock();
        d_path.add(lock.source_channel());
        d_statistics.set("gain_db", d_path.gain_db());
        const double gain = dstbc::relay_gain(d_path.power_gain(), lock.noise_density());
        const int early = d_layout.margin();
        const int delay_spread = d_frame.shape.prefix;
        burst relay_burst = framed_burst();
        const auto forward = [&](const std::array<std::int64_t, 2>& offsets, int before,
                                 int count) {
            const auto heard = room_in(d_heard, count);
            lock.read(offsets[0] - before, heard);
            scale(heard, gain);
            relay_burst.add(offsets[1] - before, heard);
        };
        forward(d_frame.sounding_offsets, early, d_frame.sounding_length());
        for (const auto& run : d_frame.runs)
            forward(run.offsets, delay_spread, run.length + 2 * delay_spread);
        send_after(checkpoint, std::move(relay_burst));
    }

    burst framed_burst()
    {
        if (!d_frame.relay_burst) {
            const auto& last = d_frame.runs.back();
            return new_burst(d_layout, d_frame.sounding_offsets[1] - d_layout.margin(),
                             last.offsets[1] + last.length + d_frame.shape.prefix);
        }
        burst_header header = d_follower.lock().header();
        header.burst = *d_frame.relay_burst;
        burst framed = new_burst(
            d_layout, d_layout.heads()[header.burst].offset - d_layout.period(), d_layout.end());
        d_framing.add_to(framed, 0, header);
        return framed;
    }

    dstbc::air_frame d_frame;
    framing d_framing;
    mean_gain_estimator d_path;
    samples d_heard;
};

} // namespace

dstbc_relay_node::sptr dstbc_relay_node::make(const dstbc_format& format, const radio_format& radio,
                                              std::optional<double> gain_db,
                                              std::optional<double> timing_advance, bool continuous)
{
    return gnuradio::make_block_sptr<dstbc_relay_node_impl>(
        dstbc::air_frame(dstbc::with_relay(format), radio), gain_db, timing_advance, continuous);
}

} // namespace gr::coop
