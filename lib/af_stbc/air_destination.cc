#include "af_stbc/air_destination.h"

#include <numeric>

namespace gr::coop::af_stbc {

air_destination::air_destination(const air_frame& frame, int fingers, const std::string& rake,
                                 int search_budget)
    : d_frame(frame),
      d_receiver(frame, destination, fingers, rake),
      d_decoder(frame.format, frame.format.rake_outputs(fingers), "slot"),
      d_budget(checked_budget(search_budget)),
      d_training(frame.plan.slots),
      d_data(frame.format.rake_outputs(fingers), frame.format.symbols_per_frame())
{
    if (frame.layout.relays_drift(std::int64_t{frame.codewords()} *
                                  frame.format.samples_per_symbol()))
        d_tracker.emplace(frame, frame.format.rake_outputs(fingers));
}

void air_destination::listen(frame_follower& follower, int checkpoint)
{
    if (checkpoint < d_frame.links_known())
        return;
    if (checkpoint == d_frame.links_known()) {
        std::vector<int> relays(d_frame.plan.relays());
        std::iota(relays.begin(), relays.end(), 0);
        d_receiver.learn_links(follower.lock(), relays, std::nullopt);
        d_next_slot = 0;
    }
    const int codewords = d_frame.format.codewords_per_frame();
    for (; d_next_slot < d_frame.plan.slots && d_frame.slot_done[d_next_slot] <= checkpoint;
         ++d_next_slot) {
        const signals& outputs = d_receiver.correlate(follower.lock(), d_next_slot);
        d_training[d_next_slot] = outputs.leftCols(d_frame.training_codewords).cast<double>();
        d_data.middleCols(d_next_slot * codewords, codewords) = outputs.rightCols(codewords);
    }
    follower.release(d_frame.layout.checkpoints()[checkpoint]);
}

int air_destination::decode(span<std::uint8_t> symbols)
{
    if (d_tracker && relays_heard() > 0)
        return d_tracker->decode(d_receiver.links(), d_training, d_data, d_budget, symbols);
    const matrix steady = matrix::Zero(d_frame.plan.slots, d_frame.plan.relays());
    d_decoder.set_channel(learned_channel(d_frame, d_receiver.links(), d_training, steady)
                              .equivalent(d_decoder.code(), steady));
    return d_decoder.decode(span(d_data.data(), d_data.size()), d_budget, symbols);
}

} // namespace gr::coop::af_stbc
