#include "air/receiver.h"

#include "air/lockstep.h"
#include "channel/front_end.h"
#include "dsp/require.h"

#include <stdexcept>
#include <utility>

namespace gr::coop::air {

receiver::receiver(std::shared_ptr<medium> air, const std::string& name, int antennas, bool endless)
    : d_air(std::move(air)),
      d_endless(endless),
      d_chunk(in_range("antennas", antennas, 1, max_antennas), samples(chunk_length))
{
    const std::scoped_lock lock(d_air->mutex);
    d_node = &d_air->node_named(name);
    if (d_node->heard)
        throw std::invalid_argument("node '" + name + "' has a receiver already");
    const double now = d_air->setup.realtime ? 0 : d_air->air_now();
    d_node->heard = reception{d_node->own_time(now) / chunk_length * chunk_length};
}

receiver::~receiver()
{
    const std::scoped_lock lock(d_air->mutex);
    d_node->heard.reset();
    d_air->more_heard.notify_all();
}

receiver::result receiver::read(span<void* const> antennas, int room, moment deadline)
{
    result done{result::heard};
    const auto samples_or = [&done](result event) { return done.count > 0 ? done : event; };
    while (done.count < room) {
        if (d_handed_out == chunk_length) {
            const auto status = compute_chunk(done.count == 0 ? deadline : moment());
            if (status != result::heard)
                return samples_or(result{status});
        }
        if (d_handed_out == d_gap.first) {
            d_handed_out = std::exchange(d_gap, no_gap).second;
            d_overflowed = true;
            if (done.count > 0 || std::chrono::steady_clock::now() > deadline)
                return samples_or(result{result::timeout});
            continue;
        }
        if (done.count == 0)
            done.time = d_chunk_time + d_handed_out;
        if (d_overflowed) {
            d_overflowed = done.count > 0;
            return samples_or(result{result::overflow, 0, done.time});
        }
        const int count = std::min(room - done.count, d_gap.first - d_handed_out);
        for (int i = 0; i < length(d_chunk); ++i)
            std::copy_n(&d_chunk[i][d_handed_out], count,
                        static_cast<sample*>(antennas[i]) + done.count);
        d_handed_out += count;
        done.count += count;
    }
    return done;
}

void receiver::pause()
{
    const std::scoped_lock lock(d_air->mutex);
    d_node->heard->waited_for = false;
    d_has_read = false;
    d_air->more_heard.notify_all();
}

receiver::result::outcome receiver::compute_chunk(moment deadline)
{
    std::unique_lock lock(d_air->mutex);
    d_air->start();
    catch_up();
    if (!wait_for_chunk(lock, deadline))
        return result::timeout;
    const std::int64_t time = d_node->heard->position;
    if (!d_endless && air_has_ended(*d_air, d_node->air_time(time)))
        return result::ended;

    follow_settings();
    for (auto& link : d_links) {
        const auto [first, room] = link.carrier->prepare(time);
        link.transmitter->sent->read(link.from_antenna, first, room);
    }
    const std::uint64_t fade = d_air->fade_at(d_node->air_time(time + chunk_length));
    const air_radio radio = d_node->radio;
    const float gain = d_node->receiving.gain;
    d_chunk_time = time;
    d_handed_out = 0;
    d_gap = planned_gap();
    d_node->heard->position += chunk_length;
    lock.unlock();
    if (time % write_length < chunk_length)
        d_air->more_heard.notify_all();

    for (auto& antenna : d_chunk)
        silence(antenna.data(), antenna.size());
    for (auto& link : d_links)
        link.carrier->deliver(fade, d_chunk[link.to_antenna]);
    for (int i = 0; i < length(d_chunk); ++i) {
        const auto floats = as_floats(d_chunk[i]);
        d_noise[i].restart(time / chunk_length);
        if (radio.noise_density > 0)
            d_noise[i].add_gaussian(floats, static_cast<float>(std::sqrt(radio.noise_density / 2)),
                                    floats);
        distort_received(radio, gain, d_chunk[i]);
    }
    return result::heard;
}

// Jumps to the present if the samples at its own position may have been overwritten.
void receiver::catch_up()
{
    reception& heard = *d_node->heard;
    const std::int64_t now = d_node->own_time(d_air->air_now()) / chunk_length * chunk_length;
    const bool behind = d_air->setup.realtime ? !d_has_read || now - heard.position >
                                                                   d_air->capacity() / 2 - max_delay
                                              : !heard.waited_for && now > heard.position;
    if (behind) {
        heard.position = now;
        d_overflowed = d_has_read;
        d_node->fault_counts[node::overflow] += d_has_read ? 1 : 0;
    }
    heard.waited_for = true;
    d_has_read = true;
}

bool receiver::wait_for_chunk(std::unique_lock<std::mutex>& lock, moment deadline)
{
    const double needed = d_node->air_time(d_node->heard->position + chunk_length + lookahead);
    while (true) {
        node* slowest = d_air->setup.realtime ? nullptr : holding_back(*d_air, needed);
        if (d_air->setup.realtime ? d_air->air_now() >= needed : slowest == nullptr)
            return true;
        const moment before = std::chrono::steady_clock::now();
        if (before >= deadline)
            return false;
        if (slowest == nullptr) {
            d_air->more_heard.wait_until(lock, std::min(deadline, d_air->when(needed)));
        } else {
            // Patience is spent in short waits, so that a process that was suspended loses none.
            const moment until = std::min(deadline, before + std::chrono::milliseconds(50));
            d_air->more_sent.wait_until(lock, until);
            lose_patience(*slowest, std::min(until, std::chrono::steady_clock::now()) - before);
        }
    }
}

void receiver::lose_patience(node& slowest, std::chrono::duration<double> waited)
{
    // A node that only sends may be idle for good reason, and one without room is waiting itself.
    if (!slowest.sent || !slowest.heard || slowest.sent->status != emission::state::sending ||
        slowest.sent->end() + 2 * write_length > sending_limit(*d_air, slowest))
        return;
    const std::pair<const node*, std::int64_t> holdup{&slowest, slowest.sent->end()};
    d_held_for = holdup == std::exchange(d_holdup, holdup) ? d_held_for + waited : waited;
    if (d_held_for.count() < d_air->setup.patience)
        return;
    d_logger.warn("node '{:s}' has stopped sending, so lockstep goes on without it; a relay node "
                  "needs continuous = true",
                  slowest.name);
    slowest.sent->status = emission::state::given_up;
    slowest.heard->waited_for = false;
    d_air->more_sent.notify_all();
    d_air->more_heard.notify_all();
}

void receiver::follow_settings()
{
    if (std::exchange(d_revision, d_air->revision()) == d_air->revision())
        return;
    const std::uint64_t seed = d_air->setup.seed;
    d_noise.clear();
    for (int to = 0; to < length(d_chunk); ++to)
        d_noise.emplace_back(seed, "air/" + antenna_name(d_node->name, to) + "/" +
                                       std::to_string(d_air->first_fade()));

    auto earlier = std::exchange(d_links, {});
    for (const auto& entry : d_air->nodes()) {
        const node& transmitter = entry.second;
        const path path = d_air->path_between(transmitter, *d_node);
        const int pairs =
            transmitter.sent && path.audible() ? transmitter.sent->antennas() * length(d_chunk) : 0;
        for (int pair = 0; pair < pairs; ++pair) {
            link next{&transmitter, pair / length(d_chunk), pair % length(d_chunk), nullptr};
            // A link whose path is unchanged keeps the echoes that are under way.
            for (auto& old : earlier)
                if (old.transmitter == next.transmitter && old.from_antenna == next.from_antenna &&
                    old.to_antenna == next.to_antenna &&
                    old.carrier->settings().values() == path.values())
                    next.carrier = std::move(old.carrier);
            if (!next.carrier)
                next.carrier = std::make_unique<propagation>(
                    path, antenna_name(transmitter.name, next.from_antenna),
                    antenna_name(d_node->name, next.to_antenna), seed);
            d_links.push_back(std::move(next));
        }
    }
}

std::pair<int, int> receiver::planned_gap()
{
    auto& planned = d_node->planned[node::overflow];
    if (planned.empty() || planned.front().time >= d_chunk_time + chunk_length)
        return no_gap;
    planned_fault& fault = planned.front();
    const int first = std::max<std::int64_t>(fault.time - d_chunk_time, 0);
    const int end = std::min<std::int64_t>(first + fault.samples, chunk_length);
    fault.samples -= end - first;
    d_node->fault_counts[node::overflow] += d_in_planned_gap ? 0 : 1;
    d_in_planned_gap = fault.samples > 0;
    if (!d_in_planned_gap)
        planned.pop_front();
    // A node that lockstep waits for must learn the time in each chunk, or all would stall.
    const int kept = d_node->sent && !d_air->setup.realtime && end == chunk_length ? 1 : 0;
    return first < end - kept ? std::pair(first, end - kept) : no_gap;
}

} // namespace gr::coop::air
