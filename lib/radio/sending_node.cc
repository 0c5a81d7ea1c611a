#include "radio/sending_node.h"

#include "dsp/require.h"
#include "stream/ports.h"

namespace gr::coop {

sending_node::sending_node(const frame_layout& layout, int symbols_per_frame,
                           std::int64_t start_time)
    : d_layout(layout),
      d_warn(d_logger),
      d_maker(d_layout),
      d_queue(start_time >= 0, false),
      d_start_time(std::max<std::int64_t>(in_range("start_time", start_time, -1, 4e18), 0)),
      d_symbols(symbols_per_frame)
{
    set_tag_propagation_policy(TPP_DONT);
    ask_for_large_buffers(*this);
    d_statistics.set("frames", 0);
}

void sending_node::forecast(int /*noutput_items*/, gr_vector_int& required)
{
    required[0] = d_queue.has_output() || (d_gathered > 0 && input_has_ended(*this)) ? 0 : 1;
}

int sending_node::general_work(int room, gr_vector_int& available,
                               gr_vector_const_void_star& inputs, gr_vector_void_star& outputs)
{
    if (!d_queue.has_output()) {
        const int count = std::min(available[0], length(d_symbols) - d_gathered);
        std::copy_n(static_cast<const std::uint8_t*>(inputs[0]), count,
                    d_symbols.begin() + d_gathered);
        consume_each(count);
        d_gathered += count;
        // With nothing available, it was called because the input has ended.
        if (d_gathered == length(d_symbols) || (count == 0 && d_gathered > 0)) {
            std::fill(d_symbols.begin() + std::exchange(d_gathered, 0), d_symbols.end(), 0);
            burst frame = d_maker.make(d_frame, d_start_time + static_cast<std::int64_t>(d_frame) *
                                                                   d_layout.frame_period());
            fill(frame, d_symbols);
            d_queue.push(std::move(frame));
            d_statistics.set("frames", static_cast<double>(++d_frame));
        }
    }
    d_tags.clear();
    const int count =
        d_queue.emit({static_cast<sample*>(outputs[0]), static_cast<std::size_t>(room)},
                     d_layout.radio().sample_rate(), d_tags);
    for (const auto& tag : d_tags)
        add_item_tag(0, nitems_written(0) + tag.offset, tag.key, tag.value);
    return count;
}

} // namespace gr::coop
