#include "stream/stream_clock.h"

#include "stream/time_tags.h"

#include <gnuradio/block_detail.h>

namespace gr::coop {

stream_clock::stretch stream_clock::read(gr::block& block, int port, int available,
                                         std::int64_t due, warnings& warn)
{
    const radio_keys& key = radio_key();
    const std::uint64_t first = block.nitems_read(port);
    block.detail()->get_tags_in_range(d_tags, port, first, first + available, block.unique_id());
    pmt::pmt_t value;
    for (const auto& tag : d_tags) {
        const int place = tag.offset - first;
        const bool is_time = pmt::eq(tag.key, key.rx_time);
        const bool is_rate = pmt::eq(tag.key, key.rx_rate) && pmt::is_real(tag.value) &&
                             pmt::to_double(tag.value) >= 1;
        if (place > 0 && (is_time || is_rate))
            available = std::min(available, place);
        else if (is_time)
            value = tag.value;
        else if (is_rate)
            d_sample_rate = pmt::to_double(tag.value);
    }
    const auto time = value ? time_in_tag(value, d_sample_rate) : std::nullopt;
    if (value && !time)
        warn.once("ignoring an rx_time that is not a tuple of whole and fractional seconds");
    // Retuning brings a tag without a gap. One that repeats the last value is stale.
    const bool jumps = time && std::exchange(d_last_time, time) != time && *time != due;
    return {available, jumps ? time : std::nullopt};
}

} // namespace gr::coop
