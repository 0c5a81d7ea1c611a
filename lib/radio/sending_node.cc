#include "radio/sending_node.h"

#include "dsp/band_limit.h"
#include "dsp/require.h"

namespace gr::coop {

sending_node::sending_node(const frame_layout& layout, int symbols_per_frame,
                           std::int64_t start_time, std::optional<reply_offsets> reply)
    : radio_node(stream_clock(layout.radio().sample_rate()), reply ? 1 : 0,
                 transmit_timing::scheduled(start_time >= 0 || reply)),
      d_layout(layout),
      d_framing(d_layout),
      d_has_start_time(start_time >= 0),
      d_next_start(std::max<std::int64_t>(in_range("start_time", start_time, -1, 4e18), 0)),
      d_symbols(symbols_per_frame),
      d_reply(reply)
{
    d_statistics.set("frames", 0);
}

void sending_node::begin_anew()
{
    d_queue.restart(d_next_start);
    radio_node::begin_anew();
    d_gathered = 0;
    d_frame += d_origin ? 1 : 0; // Its number has been on the air.
    stop_awaiting();
}

void sending_node::stop_awaiting()
{
    d_origin.reset();
    d_reply_start = d_reply_end = INT64_MAX;
    d_queue.pause_at(INT64_MAX);
}

void sending_node::receive(const received_samples& input)
{
    if (d_heard.end() < d_reply_start)
        d_heard.restart(now());
    else
        d_heard.append(input.on(0));
}

void sending_node::require_input(gr_vector_int& required) const
{
    const bool follows_receiver = !d_has_start_time && is_listening();
    if (!d_queue.empty() || follows_receiver)
        required[1] = is_listening() && now() < d_reply_end ? 1 : 0;
    else
        required[0] = d_gathered > 0 && input_has_ended(*this, 0) ? 0 : 1;
}

bool sending_node::take_data(const void* input, int available)
{
    if (d_origin && (now() >= d_reply_end || !is_listening())) {
        const bool is_whole = now() >= d_reply_end && d_heard.start() <= d_reply_start;
        hear(is_whole && d_reply_lock.assume(*d_origin, d_reply.value().first) ? &d_reply_lock
                                                                               : nullptr);
        stop_awaiting();
        complete_frame();
    } else if (d_queue.empty()) {
        if (d_gathered == 0 && input_has_ended(*this, 0))
            return false;
        gather(input, available);
    }
    return true;
}

void sending_node::gather(const void* input, int available)
{
    const int count = std::min(available, length(d_symbols) - d_gathered);
    std::copy_n(static_cast<const std::uint8_t*>(input), count, d_symbols.begin() + d_gathered);
    consume(0, count);
    d_gathered += count;
    if (d_gathered == length(d_symbols) || (d_gathered > 0 && input_has_ended(*this, 0))) {
        std::fill(d_symbols.begin() + std::exchange(d_gathered, 0), d_symbols.end(), 0);
        start_frame();
    }
}

void sending_node::start_frame()
{
    if (has_begun() && !d_has_start_time)
        d_next_start = std::max(d_next_start, now() + d_layout.radio().turnaround());
    const int preamble = d_layout.preamble_offset();
    const std::int64_t origin = d_next_start + preamble;
    d_next_start += d_layout.frame_period();
    burst frame(d_layout, frame_clock(origin), -d_layout.period(),
                d_layout.burst_length() - preamble);
    d_framing.add_to(
        frame, 0,
        burst_header::of(d_layout, 0, static_cast<int>(d_frame % frame_header::frame_numbers)));
    d_queue.push(std::move(frame));
    if (!d_reply)
        return complete_frame();
    d_origin = origin;
    d_reply_start = origin + d_reply->first - d_layout.period(); // For the silence before it.
    d_reply_end = origin + d_reply->end + 2 * resample_reach;
    d_queue.pause_at(d_queue.latest().start() + preamble + d_reply->resume - resample_reach);
}

void sending_node::complete_frame()
{
    fill(d_queue.latest(), d_symbols);
    d_statistics.set("frames", static_cast<double>(++d_frame));
}

} // namespace gr::coop
