#include "af_stbc/slot_receiver.h"

#include "radio/sync/first_arrival_estimator.h"

namespace gr::coop::af_stbc {

slot_receiver::slot_receiver(const air_frame& frame, const char* name, int fingers,
                             const std::string& kind)
    : d_frame(frame),
      d_name(name),
      d_rakes{rake(frame.format, fingers, kind), rake(frame.format, fingers, "selective")},
      d_lead(std::min(frame.layout.margin(),
                      frame.format.samples_per_symbol() - fingers * d_rakes[0].finger_width())),
      d_tolerance(std::max(fingers, 4) * d_rakes[0].finger_width() / 4),
      d_symbol(frame.format.samples_per_symbol()),
      d_outputs(d_rakes[0].outputs(), frame.codewords())
{
    for (int relay = 0; relay < frame.plan.relays(); ++relay)
        d_relay_training.push_back(training_sequence::of_node(frame.layout.period(), 1 + relay));
}

void slot_receiver::learn_links(frame_lock& lock, const std::vector<int>& relays,
                                std::optional<std::string_view> wanted)
{
    d_links = {link_from(source, lock.source_channel(), d_frame.layout.margin())};
    d_links[0].noise_density = lock.noise_density();
    d_rake_in_use = 0;
    for (const int relay : relays) {
        const auto estimate = lock.estimate(d_frame.relay_training[relay],
                                            frame_layout::relay_periods, d_relay_training[relay]);
        const auto arrival = first_arrival_in(estimate.taps, estimate.noise_per_tap);
        if (!arrival)
            continue;
        d_links.push_back(link_from(relay_names[relay], estimate, *arrival));
        if (!wanted && std::abs(*arrival - d_frame.layout.margin()) > d_tolerance)
            d_rake_in_use = 1;
    }
    d_rakes[d_rake_in_use].lock(d_links, wanted);
}

const signals& slot_receiver::correlate(frame_lock& lock, int slot)
{
    const rake& receiver = d_rakes[d_rake_in_use];
    const int first = receiver.delays().front();
    const auto under_fingers =
        span(d_symbol).subspan(first, receiver.delays().back() + receiver.finger_width() - first);
    for (int codeword = 0; codeword < d_frame.codewords(); ++codeword) {
        lock.read(d_frame.offsets[slot][codeword] - d_lead + first, under_fingers);
        receiver.correlate(as_floats(d_symbol),
                           {&d_outputs(0, codeword), static_cast<std::size_t>(d_outputs.rows())});
    }
    return d_outputs;
}

link_state slot_receiver::link_from(const char* transmitter, const channel_estimate& estimate,
                                    double first_arrival) const
{
    const int skipped = d_frame.layout.margin() - d_lead;
    const int arrival = std::max<int>(std::lround(first_arrival) - skipped, 0);
    return {transmitter, d_name, {estimate.taps.begin() + skipped, estimate.taps.end()},
            arrival,     0,      {}};
}

} // namespace gr::coop::af_stbc
