#include "radio/reply_listener.h"

#include "dsp/band_limit.h"

namespace gr::coop {

reply_listener::reply_listener(const frame_layout& layout)
    : d_layout(layout), d_lock(layout, d_history), d_clock(layout.radio().sample_rate())
{
}

void reply_listener::take(gr::block& block, int port, const void* input, int available,
                          warnings& warn)
{
    const auto [unbroken, time] = d_clock.read(block, port, available, d_history.end(), warn);
    if (time)
        d_history.restart(*time);
    const std::int64_t now = d_history.end();
    const int count =
        std::clamp<std::int64_t>((now < d_from ? d_from : d_until) - now, 0, unbroken);
    if (now < d_from)
        d_history.restart(now + count);
    else
        d_history.append({static_cast<const sample*>(input), static_cast<std::size_t>(count)});
    d_started = d_started || count > 0;
    block.consume(port, count);
}

std::optional<std::int64_t> reply_listener::now() const
{
    return d_started ? std::optional(d_history.end()) : std::nullopt;
}

void reply_listener::expect(std::int64_t origin, std::int64_t first, std::int64_t end)
{
    d_origin = origin;
    d_first = first;
    d_from = origin + first - d_layout.period();
    d_until = origin + end + 2 * resample_reach;
}

frame_lock* reply_listener::finish()
{
    const bool whole = has_passed() && d_history.start() <= d_from;
    d_from = d_until = INT64_MAX;
    return whole && d_lock.assume(d_origin, d_first) ? &d_lock : nullptr;
}

} // namespace gr::coop
