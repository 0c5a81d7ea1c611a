#include <gnuradio/coop/ppm_df_destination_node.h>

#include "ppm_df/air_destination.h"
#include "ppm_df/power_allocation.h"
#include "radio/receiving_node.h"

namespace gr::coop {
namespace {

class ppm_df_destination_node_impl final
    : public node_block<ppm_df_destination_node, receiving_node>
{
public:
    ppm_df_destination_node_impl(const ppm_df::air_frame& frame, const std::string& combiner,
                                 ppm_df::allocation rule, double beta_rd, bool continuous,
                                 std::int64_t start_time)
        : gr::block("ppm_df_destination_node", complex_ports(),
                    symbol_ports(rule != ppm_df::allocation::fixed)),
          node_block(frame.layout, start_time, frame_output(frame.format.symbols_per_frame()),
                     feedback_timing(frame, rule, continuous)),
          d_frame(frame),
          d_destination(d_frame, combiner, beta_rd),
          d_rule(rule)
    {
        d_statistics.set("relays_heard", 0);
    }

private:
    static std::optional<transmit_timing> feedback_timing(const ppm_df::air_frame& frame,
                                                          ppm_df::allocation rule, bool continuous)
    {
        if (rule == ppm_df::allocation::fixed)
            return std::nullopt;
        if (frame.format.direct())
            throw std::invalid_argument(
                "a direct format has no power split, so its allocation must be fixed");
        return transmit_timing::following(frame.layout.radio(), 0, continuous);
    }

    void at_checkpoint(int checkpoint) override
    {
        d_destination.listen(d_follower.lock(), checkpoint);
        d_follower.release(d_layout.checkpoints()[checkpoint]);
        if (d_rule == ppm_df::allocation::fixed || checkpoint != ppm_df::air_frame::relay_heard)
            return;
        // Without a relay the source keeps all the energy. Without its report, nothing is known.
        if (!d_destination.hears_relay())
            send_after(checkpoint, feedback(1));
        else if (d_destination.has_report())
            send_after(checkpoint,
                       feedback(best_alpha(d_rule, d_frame.format.ppm(), d_destination.gains())));
    }

    burst feedback(double alpha)
    {
        burst reply = new_burst(d_layout, d_frame.destination_training_offset,
                                d_frame.feedback_offset + message_length(d_layout));
        reply.add_training(d_frame.destination_training_offset, frame_layout::relay_periods,
                           d_frame.destination_training);
        add_message(reply, d_frame.feedback_offset, d_frame.destination_training,
                    ppm_df::number_of_split(alpha));
        return reply;
    }

    void decide(span<std::uint8_t> symbols) override
    {
        d_destination.decide(symbols);
        d_statistics.set("relays_heard", d_destination.hears_relay() ? 1 : 0);
    }

    ppm_df::air_frame d_frame;
    ppm_df::air_destination d_destination;
    ppm_df::allocation d_rule;
};

} // namespace

ppm_df_destination_node::sptr
ppm_df_destination_node::make(const ppm_df_format& format, const radio_format& radio,
                              const std::string& combiner, const std::string& allocation,
                              double beta_rd, bool continuous, std::int64_t start_time)
{
    return gnuradio::make_block_sptr<ppm_df_destination_node_impl>(
        ppm_df::air_frame(format, radio), combiner, ppm_df::allocation_named(allocation), beta_rd,
        continuous, start_time);
}

} // namespace gr::coop
