#include <gnuradio/coop/dstbc_relay_node.h>

#include "dsp/require.h"
#include "dstbc/air_frame.h"
#include "dstbc/shell.h"
#include "radio/receiving_node.h"

namespace gr::coop {
namespace {

class dstbc_relay_node_impl final : public node_block<dstbc_relay_node, receiving_node>
{
public:
    dstbc_relay_node_impl(const dstbc::air_frame& frame, double gain_db, double timing_advance,
                          bool continuous)
        : gr::block("dstbc_relay_node", complex_ports(), complex_ports()),
          node_block(frame.layout, -1, std::nullopt,
                     transmit_timing::following(frame.layout.radio(), timing_advance, continuous)),
          d_frame(frame),
          d_mean_energy(std::pow(10, -in_range("gain_db", gain_db, -100, 100) / 10) *
                        std::pow(d_layout.radio().amplitude(), 2))
    {
    }

private:
    void at_checkpoint(int checkpoint) override
    {
        if (checkpoint > 0)
            return;
        frame_lock& lock = d_follower.lock();
        const double gain = dstbc::relay_gain(d_mean_energy, lock.noise_density());
        const int early = d_layout.margin();
        const int delay_spread = d_frame.shape.prefix;
        const auto& last = d_frame.runs.back();
        burst relay_burst = new_burst(d_layout, d_frame.sounding_offsets[1] - early,
                                      last.offsets[1] + last.length + delay_spread);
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

    dstbc::air_frame d_frame;
    double d_mean_energy;
    samples d_heard;
};

} // namespace

dstbc_relay_node::sptr dstbc_relay_node::make(const dstbc_format& format, const radio_format& radio,
                                              double gain_db, double timing_advance,
                                              bool continuous)
{
    return gnuradio::make_block_sptr<dstbc_relay_node_impl>(
        dstbc::air_frame(dstbc::with_relay(format), radio), gain_db, timing_advance, continuous);
}

} // namespace gr::coop
