#include "radio/receiving_node.h"

#include "radio/loss_counting.h"

namespace gr::coop {

void count_lost_frames(const block_sptr& destination, std::int64_t start_time)
{
    dynamic_cast<receiving_node&>(*destination).count_losses_from(start_time);
}

receiving_node::receiving_node(const frame_layout& layout, std::int64_t start_time,
                               std::optional<frame_output> decisions,
                               std::optional<transmit_timing> transmitter)
    : radio_node(stream_clock(layout.radio().sample_rate()), 1, transmitter),
      d_layout(layout),
      d_follower(d_layout, decisions.has_value()),
      d_counter(d_layout, start_time),
      d_decisions(std::move(decisions))
{
    for (const char* name : {"frames", "frames_lost", "snr_db", "cfo_hz", "clock_ppm"})
        d_statistics.set(name, 0);
    if (transmitter)
        d_statistics.set("bursts_dropped", 0);
    if (d_timing.probing_relay)
        d_probe.emplace(layout.radio(), *d_timing.probing_relay);
}

burst receiving_node::new_burst(const frame_layout& layout, std::int64_t first, std::int64_t end)
{
    return burst::around(layout, d_follower.lock().clock(), first, end, timing_advance());
}

void receiving_node::send_after(int checkpoint, burst next)
{
    if (next.is_overdriven())
        d_warn.once(
            "its bursts clip, because its input is far too strong for its gain; lower gain_db");
    // In time by the layout, unless the source's clock was misjudged wildly.
    const auto heard = d_follower.lock().clock().sample_at(d_layout.checkpoints()[checkpoint]);
    if (!send(std::move(next), heard))
        d_statistics.add("bursts_dropped", 1);
}

void receiving_node::begin_anew()
{
    radio_node::begin_anew();
    if (d_decisions)
        d_decisions->rewind();
}

int receiving_node::emit_data(span<std::uint8_t> output, std::vector<tag_t>& tags)
{
    return d_decisions.value().emit(output, tags);
}

void receiving_node::resume_at(std::int64_t time)
{
    if (d_probe)
        d_probe->start_at(time);
    count_losses([&] {
        if (d_follower.restart(time))
            d_counter.cut_short(d_follower.lock().number(), d_follower.lock().clock().origin());
        d_counter.searched_to(d_follower.searched_to());
    });
}

void receiving_node::receive(const received_samples& input)
{
    d_follower.history().append(input.on(0));
    while (const auto checkpoint = d_follower.advance()) {
        at_checkpoint(*checkpoint);
        if (*checkpoint + 1 == length(d_layout.checkpoints()))
            finish_frame();
    }
    count_losses([&] { d_counter.searched_to(d_follower.searched_to()); });
    if (const auto [count, mismatch] = d_follower.take_mismatches(); count > 0) {
        d_statistics.add("bursts_mismatched", count);
        d_warn.once("it hears a sender that has " + std::string(mismatch) +
                    "; give all nodes the same settings");
    }
    if (d_probe)
        probe(input.on(0));
}

void receiving_node::probe(span<const sample> received)
{
    delay_probe& probe = d_probe.value();
    probe.hear(now() - length(received), received);
    // One that cannot be placed is simply not heard.
    if (auto next = probe.take_burst())
        d_queue.push(std::move(*next));
    if (!probe.has_finished())
        return;
    if (const auto delay = probe.delay()) {
        d_timing_advance = *delay;
        d_statistics.set("timing_advance", *delay);
    } else if (!d_timing.continuous) {
        // A lockstep air is emulated, and its ideal radios have neither a leak nor a delay.
        d_warn.once("it did not hear its own probe within 512 samples, so its timing advance is 0; "
                    "if its radio has a delay, give timing_advance");
    }
    d_probe.reset();
}

void receiving_node::finish_frame()
{
    const frame_lock& lock = d_follower.lock();
    bool accepted = false;
    count_losses([&] {
        if (is_usable())
            accepted = d_counter.arrived(lock.number(), lock.clock().sample_at(0));
        else
            d_counter.cut_short(lock.number(), lock.clock().sample_at(0));
    });
    if (!accepted)
        return;
    const auto& [taps, noise_per_tap] = lock.source_channel();
    const double energy = lock.is_on_source() ? energy_of(taps) - noise_per_tap * length(taps) : 0;
    d_statistics.set("frames", static_cast<double>(d_counter.received()));
    d_statistics.set("snr_db", 10 * std::log10(std::clamp(energy / (lock.noise_density() + 1e-30),
                                                          1e-10, 1e20)));
    d_statistics.set("cfo_hz", lock.clock().frequency() * sample_rate());
    d_statistics.set("clock_ppm", -lock.clock().skew() * 1e6);
    if (d_decisions)
        decide(d_decisions->add(d_counter.next() - 1));
}

template <class Change>
void receiving_node::count_losses(Change change)
{
    const std::uint64_t first = d_counter.next();
    const std::uint64_t before = d_counter.lost();
    change();
    if (d_counter.lost() == before)
        return;
    d_statistics.set("frames_lost", static_cast<double>(d_counter.lost()));
    if (d_decisions && d_counter.scheduled())
        d_decisions->add_lost(first, d_counter.lost() - before);
}

} // namespace gr::coop
