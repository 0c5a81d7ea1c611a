#include "af_stbc/air_relay.h"

namespace gr::coop::af_stbc {

air_relay::air_relay(const air_frame& frame, int index, int fingers, const std::string& rake,
                     bool cancel_loop)
    : d_frame(frame),
      d_index(index),
      d_receiver(frame, relay_names[index], fingers, rake),
      d_amplifier(frame.format, index, frame.codewords())
{
    if (cancel_loop && frame.plan.full_duplex)
        d_canceller.emplace(frame.layout);
}

std::optional<burst> air_relay::next_burst(frame_follower& follower, int checkpoint,
                                           double timing_advance)
{
    frame_lock& lock = follower.lock();
    if (checkpoint < d_frame.links_known()) {
        d_advance = timing_advance;
        d_next_slot = 0;
        d_interfering.reset();
        const std::int64_t offset = d_frame.relay_training[d_index];
        burst training = burst::around(
            d_frame.layout, lock.clock(), offset,
            offset + frame_layout::relay_periods * d_frame.layout.period(), d_advance);
        training.add_training(offset, frame_layout::relay_periods, d_receiver.training_of(d_index));
        return training;
    }

    if (checkpoint == d_frame.links_known())
        learn(lock);
    if (const auto sent = std::exchange(d_interfering, std::nullopt))
        d_canceller->cancel(*sent, follower.history());
    const int slots = d_frame.plan.slots;
    for (; d_next_slot < slots && d_frame.slot_done[d_next_slot] <= checkpoint; ++d_next_slot)
        if (d_frame.plan.listens(d_index, d_next_slot))
            d_amplifier.listen(d_next_slot, 0, d_receiver.correlate(lock, d_next_slot));
    follower.release(d_frame.layout.checkpoints()[checkpoint]);

    const signals* amplitudes = d_next_slot < slots ? d_amplifier.sends(d_next_slot) : nullptr;
    if (amplitudes == nullptr)
        return std::nullopt;
    const auto& offsets = d_frame.offsets[d_next_slot];
    burst forwarded =
        burst::around(d_frame.layout, lock.clock(), offsets.front(),
                      offsets.back() + d_frame.format.samples_per_symbol(), d_advance);
    d_frame.add_slot(forwarded, d_next_slot, *amplitudes);
    if (d_canceller && d_frame.plan.listens(d_index, d_next_slot))
        d_interfering = forwarded;
    return forwarded;
}

void air_relay::learn(frame_lock& lock)
{
    std::vector<int> interferers;
    for (int relay = 0; d_frame.plan.full_duplex && relay < d_frame.plan.relays(); ++relay)
        if (relay != d_index || !d_canceller)
            interferers.push_back(relay);
    d_receiver.learn_links(lock, interferers, source);
    d_amplifier.set_channel(d_receiver.links());
    if (d_canceller)
        d_canceller->learn(lock, d_frame.relay_training[d_index], d_receiver.training_of(d_index),
                           static_cast<int>(std::lround(d_advance)));
}

} // namespace gr::coop::af_stbc
