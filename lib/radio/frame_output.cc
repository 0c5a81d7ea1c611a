#include "radio/frame_output.h"

#include <algorithm>

namespace gr::coop {

int frame_output::emit(span<std::uint8_t> output, std::vector<tag_t>& tags)
{
    int done = 0;
    while (done < length(output) && !d_waiting.empty()) {
        frames& next = d_waiting.front();
        if (d_sent == 0) {
            tag_t& tag = tags.emplace_back();
            tag.offset = done;
            tag.key = pmt::intern("frame");
            tag.value = pmt::dict_add(pmt::make_dict(), pmt::intern("number"),
                                      pmt::from_uint64(next.number));
            tag.value =
                pmt::dict_add(tag.value, pmt::intern("lost"), pmt::from_bool(next.symbols.empty()));
        }
        const int count = std::min(length(output) - done, d_frame_length - d_sent);
        if (next.symbols.empty())
            std::fill_n(&output[done], count, lost_symbol);
        else
            std::copy_n(&next.symbols[d_sent], count, &output[done]);
        done += count;
        d_sent = (d_sent + count) % d_frame_length;
        if (d_sent > 0)
            continue;
        ++next.number;
        if (--next.count == 0)
            d_waiting.pop_front();
    }
    return done;
}

} // namespace gr::coop
