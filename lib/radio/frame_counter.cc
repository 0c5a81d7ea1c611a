#include "radio/frame_counter.h"

#include "dsp/require.h"
#include "radio/training.h"

namespace gr::coop {

frame_counter::frame_counter(const frame_layout& layout, std::int64_t start_time)
    : d_scheduled(in_range("start_time", start_time, -1, 4e18) >= 0),
      d_period(layout.frame_period()),
      d_due(start_time + layout.hop_offset() + layout.preamble_offset())
{
}

bool frame_counter::arrived(int number, std::int64_t time)
{
    if (d_scheduled) {
        constexpr int numbers = frame_header::frame_numbers;
        const std::int64_t by_time =
            std::llround(static_cast<double>(time - d_due) / static_cast<double>(d_period));
        const std::int64_t slip =
            static_cast<std::int64_t>((number - d_next - by_time + numbers / 2) % numbers) -
            numbers / 2;
        // The number must agree with the time, but for what the clocks can have drifted since.
        if (std::abs(slip) > (time - d_last_time.value_or(0)) / d_period / 400)
            return false;
        const std::int64_t ahead = by_time + slip;
        d_last_time = time;
        d_due = time - ahead * d_period; // The schedule follows the source's clock.
        if (ahead < 0)
            return false;
        lose(ahead);
    } else {
        skip_to(number, time);
    }
    ++d_received;
    ++d_next;
    d_due += d_period;
    return true;
}

void frame_counter::cut_short(int number, std::int64_t time)
{
    if (d_scheduled)
        return; // It will be overdue.
    skip_to(number, time);
    lose(1);
}

void frame_counter::searched_to(std::int64_t time)
{
    // Enough for a link's delay, and less than the silence that ends the source's burst.
    constexpr int grace = 4096;
    if (d_scheduled && time > d_due + grace)
        lose((time - d_due - grace - 1) / d_period + 1);
}

void frame_counter::lose(std::uint64_t count)
{
    d_lost += count;
    d_next += count;
    d_due += static_cast<std::int64_t>(count) * d_period;
}

void frame_counter::skip_to(int number, std::int64_t time)
{
    const std::int64_t skipped = (number - d_next) % frame_header::frame_numbers;
    // More frames than there was time for mean that the source has started again.
    if (d_last_time && skipped <= (time - *d_last_time) / d_period)
        lose(skipped);
    else
        d_next = number;
    d_last_time = time;
}

} // namespace gr::coop
