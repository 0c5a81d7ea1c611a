#include <gnuradio/coop/af_stbc_relay_node.h>

#include "af_stbc/air_relay.h"
#include "dsp/band_limit.h"
#include "dsp/require.h"
#include "radio/burst_queue.h"
#include "radio/receiving_node.h"
#include "stream/ports.h"

#include <gnuradio/coop/air_medium.h>

namespace gr::coop {
namespace {

class af_stbc_relay_node_impl final : public af_stbc_relay_node, public receiving_node
{
public:
    af_stbc_relay_node_impl(const af_stbc::air_frame& frame, int index, int fingers,
                            const std::string& rake, int timing_advance, bool cancel_loop,
                            bool continuous)
        : gr::block("af_stbc_relay_node", complex_ports(), complex_ports()),
          receiving_node(frame.layout, -1),
          d_frame(frame),
          d_relay(d_frame, index, fingers, rake, timing_advance, cancel_loop),
          d_queue(true, continuous),
          d_lead(frame.layout.radio().turnaround() - std::max(timing_advance, 0))
    {
        const int least = std::max(timing_advance, 0) + (continuous ? air_medium::latency : 0);
        if (frame.layout.radio().turnaround() < least)
            refuse("turnaround", "at least " + std::to_string(least) + " for this relay",
                   frame.layout.radio().turnaround());
        d_statistics.set("bursts_dropped", 0);
    }

    node_statistics statistics() const override { return d_statistics.read(); }

private:
    void at_checkpoint(int checkpoint) override
    {
        auto answer = d_relay.answer(d_follower, checkpoint);
        // In time by the layout, unless the source's clock was misjudged wildly.
        const bool in_time = answer && answer->start() > d_follower.lock().clock().sample_at(
                                                             d_layout.checkpoints()[checkpoint]) +
                                                             2 * resample_reach + d_lead;
        if (answer && !(in_time && d_queue.push(std::move(*answer))))
            d_statistics.add("bursts_dropped", 1);
    }

    void time_jumped(std::int64_t time) override { d_queue.restart(time + d_lead); }

    bool has_output() override { return d_queue.has_output(); }

    int emit(void* output, int room, std::vector<tag_t>& tags) override
    {
        d_queue.allow_until(now() + d_lead);
        return d_queue.emit({static_cast<sample*>(output), static_cast<std::size_t>(room)},
                            sample_rate(), tags);
    }

    af_stbc::air_frame d_frame;
    af_stbc::air_relay d_relay;
    burst_queue d_queue;
    //! How far what it sends is ahead of what it has received.
    int d_lead;
};

} // namespace

af_stbc_relay_node::sptr af_stbc_relay_node::make(const af_stbc_format& format,
                                                  const radio_format& radio, int relay, int fingers,
                                                  const std::string& rake, int timing_advance,
                                                  bool cancel_loop, bool continuous)
{
    return gnuradio::make_block_sptr<af_stbc_relay_node_impl>(
        af_stbc::air_frame(format, radio), af_stbc::relay_index(format, relay), fingers, rake,
        timing_advance, cancel_loop, continuous);
}

} // namespace gr::coop
