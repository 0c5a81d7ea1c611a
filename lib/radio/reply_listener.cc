#include "radio/reply_listener.h"

#include "dsp/band_limit.h"

namespace gr::coop {

reply_listener::reply_listener(const frame_layout& layout)
    : d_layout(layout), d_lock(layout, d_history)
{
}

void reply_listener::take(span<const sample> input)
{
    if (d_history.end() < d_from)
        d_history.restart(d_history.end() + length(input));
    else
        d_history.append(input);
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
