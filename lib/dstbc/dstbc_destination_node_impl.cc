#include <gnuradio/coop/dstbc_destination_node.h>

#include "dstbc/air_channel.h"
#include "dstbc/combiner.h"
#include "dstbc/shell.h"
#include "radio/receiving_node.h"

namespace gr::coop {
namespace {

class dstbc_destination_node_impl final : public node_block<dstbc_destination_node, receiving_node>
{
public:
    dstbc_destination_node_impl(const dstbc::air_frame& frame, std::int64_t start_time)
        : gr::block("dstbc_destination_node", complex_ports(), byte_ports()),
          node_block(frame.layout, start_time, frame_output(frame.format.symbols_per_frame()),
                     std::nullopt),
          d_frame(frame),
          d_channel(frame.format, frame.shape),
          d_combiner(frame.format, frame.shape),
          d_equalizer(frame.format, false),
          d_first(frame.interval_length()),
          d_second(frame.interval_length()),
          d_combined(dstbc::combined_per_frame(frame.format))
    {
        message_port_register_out(dstbc::points_port());
        d_statistics.set("relays_heard", 0);
    }

private:
    void at_checkpoint(int /*checkpoint*/) override {}

    bool is_usable() override { return !dstbc::has_missed_source(d_frame, d_follower.lock()); }

    void decide(span<std::uint8_t> symbols) override
    {
        frame_lock& lock = d_follower.lock();
        const auto found = dstbc::estimate_channel(d_frame, lock, d_channel);
        d_statistics.set("relays_heard", found.hears_relay ? 1 : 0);
        if (found.relay_delay)
            d_statistics.set("relay_delay", *found.relay_delay);
        if (found.memory > d_frame.shape.prefix)
            d_warn.once("the guard of " + std::to_string(d_frame.format.guard()) +
                        " is shorter than the channel's memory of about " +
                        std::to_string((found.memory + 15) / 16 * 8) +
                        "; lengthen it, or set the relay's timing_advance");

        const dstbc_format& format = d_frame.format;
        for (const auto& run : d_frame.runs) {
            if (format.direct() || format.protocol() != 3)
                lock.read(run.offsets[0] + found.delay,
                          span(d_first).subspan(run.first, run.length));
            if (!format.direct())
                lock.read(run.offsets[1] + found.delay,
                          span(d_second).subspan(run.first, run.length));
        }
        d_combiner.combine(d_channel, d_first, d_second, d_combined);
        d_equalizer.set_channel(d_channel);
        d_equalizer.decide(d_combined, symbols);
        dstbc::publish_points(*this, d_equalizer);
    }

    dstbc::air_frame d_frame;
    dstbc::block_channel d_channel;
    dstbc::combiner d_combiner;
    dstbc::equalizer d_equalizer;
    samples d_first, d_second, d_combined;
};

} // namespace

dstbc_destination_node::sptr dstbc_destination_node::make(const dstbc_format& format,
                                                          const radio_format& radio,
                                                          std::int64_t start_time)
{
    return gnuradio::make_block_sptr<dstbc_destination_node_impl>(dstbc::air_frame(format, radio),
                                                                  start_time);
}

} // namespace gr::coop
