#include "radio/frame_output.h"

#include "stream/metadata.h"

#include <algorithm>

namespace gr::coop {

int frame_output::emit(span<std::uint8_t> output, std::vector<tag_t>& tags)
{
    int done = 0;
    while (done < length(output) && !d_waiting.empty()) {
        frames& next = d_waiting.front();
        if (d_sent == 0)
            tags.push_back(make_tag(done, pmt::intern("frame"),
                                    metadata()
                                        .add("number", pmt::from_uint64(next.number))
                                        .add("lost", pmt::from_bool(next.symbols.empty()))
                                        .dictionary()));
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
