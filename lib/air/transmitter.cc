#include "air/transmitter.h"

#include "air/lockstep.h"
#include "channel/front_end.h"
#include "dsp/require.h"
#include "dsp/samples_simd.h"

#include <stdexcept>

namespace gr::coop::air {

transmitter::transmitter(std::shared_ptr<medium> air, const std::string& name, int antennas)
    : d_air(std::move(air)), d_staged(in_range("antennas", antennas, 1, max_antennas))
{
    const std::scoped_lock lock(d_air->mutex);
    d_node = &d_air->node_named(name);
    if (d_node->sent)
        throw std::invalid_argument("node '" + name + "' has a transmitter already");
    d_node->sent.emplace(antennas, d_air->capacity());
    if (!d_air->setup.realtime)
        d_node->sent->add_silence_until(d_node->own_time(d_air->air_now()) + air_medium::latency);
    d_air->settings_changed();
}

transmitter::~transmitter()
{
    const std::scoped_lock lock(d_air->mutex);
    d_node->sent.reset();
    d_air->settings_changed();
    d_air->more_sent.notify_all();
}

int transmitter::write(const packet& packet, moment deadline)
{
    std::unique_lock lock(d_air->mutex);
    d_air->start();
    const std::int64_t soonest = earliest();
    // In real time, samples that leave as soon as they can still take a moment.
    const std::int64_t untimed = d_air->setup.realtime && soonest > d_node->sent->end()
                                     ? soonest + air_medium::latency
                                     : soonest;
    const bool begins = packet.starts_burst || !d_in_burst ||
                        (packet.time && std::abs(*packet.time - d_cursor) > 1);
    const bool underflows = !begins && !d_dropping && d_cursor < soonest;
    std::int64_t start = begins ? packet.time.value_or(untimed) : d_cursor;
    if (underflows && !d_timed)
        start = untimed;

    const int count = std::min(packet.count, write_length);
    if (!wait_for_room(lock, start, count, deadline))
        return 0;
    if (begins) {
        d_timed = packet.time.has_value();
        begin_burst(start, start < soonest);
    } else if (underflows && !d_behind) {
        report({event::underflow, d_cursor});
    }
    // A timed stream keeps its times, so it loses packets until it has caught up.
    d_behind = underflows && d_timed;
    d_cursor = start;
    store(packet, count);
    d_cursor += count;
    d_in_burst = !packet.ends_burst || count < packet.count;
    if (!d_in_burst && !d_dropping)
        report({event::burst_ended, d_cursor});
    lock.unlock();
    d_air->more_sent.notify_all();
    return count;
}

void transmitter::end()
{
    const std::scoped_lock lock(d_air->mutex);
    if (d_in_burst && !d_dropping)
        report({event::burst_ended, d_cursor});
    d_in_burst = false;
    d_node->sent->status = emission::state::ended;
    d_air->more_sent.notify_all();
}

std::optional<transmitter::event> transmitter::next_event(moment deadline)
{
    std::unique_lock lock(d_air->mutex);
    if (d_events.empty() && (deadline == moment() || !d_more_events.wait_until(lock, deadline, [&] {
            return !d_events.empty();
        })))
        return std::nullopt;
    const event first = d_events.front();
    d_events.pop_front();
    return first;
}

std::int64_t transmitter::earliest()
{
    emission& sent = *d_node->sent;
    const bool returns = sent.status != emission::state::sending;
    sent.status = emission::state::sending;
    if (d_air->setup.realtime)
        return std::max(sent.end(), d_node->own_time(d_air->air_now()));
    if (returns)
        sent.add_silence_until(d_node->own_time(d_air->air_now()) + air_medium::latency);
    return sent.end();
}

bool transmitter::wait_for_room(std::unique_lock<std::mutex>& lock, std::int64_t start, int count,
                                moment deadline)
{
    while (true) {
        // The silence before a timed burst is decided too, and lets lockstep receivers advance.
        const std::int64_t limit = sending_limit(*d_air, *d_node);
        d_node->sent->add_silence_until(std::min(start, limit));
        if (start + count <= limit)
            return true;
        if (std::chrono::steady_clock::now() >= deadline)
            return false;
        d_air->more_sent.notify_all();
        const double room_at = d_node->air_time(start + count - d_air->capacity() / 2 + 1);
        d_air->more_heard.wait_until(
            lock, d_air->setup.realtime ? std::min(deadline, d_air->when(room_at)) : deadline);
    }
}

void transmitter::begin_burst(std::int64_t start, bool late)
{
    auto& planned = d_node->planned[node::late];
    if (!planned.empty() && planned.front().time <= start) {
        planned.pop_front();
        late = true;
    }
    constexpr std::size_t most_leads = 100'000;
    if (d_timed && d_air->setup.realtime)
        d_node->burst_leads.push_back(start - d_node->own_time(d_air->air_now()));
    if (d_node->burst_leads.size() > most_leads)
        d_node->burst_leads.pop_front();
    d_dropping = late;
    if (late)
        report({event::late, start});
    d_air->note_burst(*d_node, start);
}

void transmitter::store(const packet& packet, int count)
{
    if (d_dropping || d_behind) {
        d_node->sent->add_silence_until(d_cursor + count);
        return;
    }
    for (int i = 0; i < length(d_staged); ++i) {
        d_staged[i].resize(count);
        copy_finite({static_cast<const float*>(packet.antennas[i]), 2 * d_staged[i].size()},
                    as_floats(d_staged[i]).data());
        distort_sent(d_node->radio, d_node->sending.gain, d_staged[i]);
    }
    blank_planned_underflows(d_cursor);
    d_node->sent->append(d_staged);
}

void transmitter::blank_planned_underflows(std::int64_t first)
{
    const std::int64_t end = first + length(d_staged.front());
    auto& planned = d_node->planned[node::underflow];
    for (; !planned.empty() && planned.front().time < end; planned.pop_front()) {
        const std::int64_t fault_end = planned.front().time + planned.front().samples;
        const std::int64_t from = std::max(planned.front().time, first);
        const std::int64_t to = std::min(fault_end, end);
        if (from < to && !d_in_planned_underflow)
            report({event::underflow, from});
        for (auto& antenna : d_staged)
            std::fill_n(antenna.begin() + (from - first), std::max<std::int64_t>(to - from, 0), 0);
        d_in_planned_underflow = fault_end > end;
        if (d_in_planned_underflow)
            break;
    }
}

void transmitter::report(event news)
{
    constexpr std::size_t most_unread = 1000;
    if (news.kind != event::burst_ended)
        ++d_node->fault_counts[news.kind == event::late ? node::late : node::underflow];
    if (d_events.size() == most_unread)
        d_events.pop_front();
    d_events.push_back(news);
    d_more_events.notify_all();
}

} // namespace gr::coop::air
