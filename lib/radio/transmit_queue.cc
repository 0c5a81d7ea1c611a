#include "radio/transmit_queue.h"

#include "stream/metadata.h"
#include "stream/time_tags.h"

namespace gr::coop {

bool transmit_queue::push(burst next)
{
    // A burst of silence that is under way needs a last sample for its end tag.
    const std::int64_t busy_until =
        d_bursts.empty() ? d_cursor + (d_open ? 1 : 0) : d_bursts.back().samples.end();
    if (next.start() < busy_until)
        return false;
    d_bursts.push_back({std::move(next), d_fraction});
    return true;
}

void transmit_queue::restart(std::int64_t time)
{
    d_bursts.clear();
    d_cursor = d_allowed = time;
    d_must_close = d_must_close || std::exchange(d_open, false);
}

void transmit_queue::drop_open_burst()
{
    if (d_open && is_in_burst())
        d_bursts.pop_front();
    d_open = d_must_close = false;
}

bool transmit_queue::has_output() const
{
    return d_must_close ||
           (d_continuous ? d_cursor < d_allowed : !d_bursts.empty() && d_cursor < d_pause);
}

bool transmit_queue::is_ahead_of(std::int64_t time) const
{
    return d_cursor > time || (!d_continuous && !d_bursts.empty() && end_of_silence() > time);
}

std::int64_t transmit_queue::end_of_silence() const
{
    return d_bursts.empty() ? INT64_MAX : d_bursts.front().samples.start();
}

int transmit_queue::emit(span<sample> output, double sample_rate, std::vector<tag_t>& tags)
{
    const radio_keys& key = radio_key();
    int done = 0;
    if (!output.empty() && std::exchange(d_must_close, false)) {
        output[done] = 0;
        tags.push_back(make_tag(done++, key.tx_eob, pmt::PMT_T));
    }
    while (done < length(output) && has_output()) {
        if (!d_continuous)
            d_cursor = std::max(d_cursor, d_bursts.front().samples.start());
        const bool in_burst = is_in_burst();
        const std::int64_t end = in_burst ? d_bursts.front().samples.end() : end_of_silence();
        const int count = std::min<std::int64_t>(
            length(output) - done, std::min(end, d_continuous ? d_allowed : d_pause) - d_cursor);

        if (!std::exchange(d_open, true)) {
            tags.push_back(make_tag(done, key.tx_sob, pmt::PMT_T));
            if (d_timed)
                tags.push_back(
                    make_tag(done, key.tx_time, time_tag_value(d_cursor, sample_rate, fraction())));
        }
        if (in_burst)
            d_bursts.front().samples.render(d_cursor, output.subspan(done, count));
        else
            silence(&output[done], count);
        done += count;
        d_cursor += count;
        if (d_cursor == end) {
            tags.push_back(make_tag(done - 1, key.tx_eob, pmt::PMT_T));
            d_open = false;
            if (in_burst)
                d_bursts.pop_front();
        }
    }
    return done;
}

} // namespace gr::coop
