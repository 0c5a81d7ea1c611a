#include "radio/sending_node.h"

#include "dsp/band_limit.h"
#include "dsp/require.h"
#include "stream/ports.h"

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
    if (std::exchange(d_awaits_reply, false)) {
        d_listener.finish();
        ++d_frame; // Its number has been on the air.
    }
}

void sending_node::require_input(gr_vector_int& required) const
{
    const bool follows_receiver = !d_has_start_time && is_listening();
    if (!d_queue.empty() || follows_receiver)
        required[1] = is_listening() && !d_listener.has_passed() ? 1 : 0;
    else
        required[0] = d_gathered > 0 && input_has_ended(*this, 0) ? 0 : 1;
}

bool sending_node::take_data(const void* input, int available)
{
    if (d_awaits_reply && (d_listener.has_passed() || !is_listening())) {
        hear(d_listener.finish());
        complete_frame();
    } else if (d_queue.empty()) {
        if (d_gathered == 0 && input_has_ended(*this, 0))
            return false;
        gather(input, available);
    }
    if (!d_queue.empty())
        d_queue.pause_at(sending_limit());
    return true;
}

std::int64_t sending_node::sending_limit()
{
    const std::int64_t start = d_queue.latest().start();
    return d_awaits_reply
               ? start + d_layout.preamble_offset() + d_reply.value().resume - resample_reach
               : INT64_MAX;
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
    d_framing.add_to(frame, 0, static_cast<int>(d_frame % frame_header::frame_numbers));
    d_queue.push(std::move(frame));
    if (!d_reply)
        return complete_frame();
    d_listener.expect(origin, d_reply->first, d_reply->end);
    d_awaits_reply = true;
}

void sending_node::complete_frame()
{
    fill(d_queue.latest(), d_symbols);
    d_awaits_reply = false;
    d_statistics.set("frames", static_cast<double>(++d_frame));
}

} // namespace gr::coop
