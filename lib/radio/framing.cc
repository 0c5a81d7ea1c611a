#include "radio/framing.h"

namespace gr::coop {

framing::framing(const frame_layout& layout)
    : d_layout(layout), d_preamble(training_sequence::preamble(layout)), d_codec(layout)
{
}

void framing::add_to(burst& frame, std::int64_t offset, const burst_header& header)
{
    const auto& [start, pilots] = d_layout.heads()[header.burst];
    frame.add_training(offset + start, frame_layout::preamble_periods, d_preamble);
    std::array<int, frame_header::digits> digits{};
    if (d_layout.has_coded_headers())
        frame.add_training(offset + start + d_layout.header_offset(), frame_layout::header_periods,
                           d_codec.encode(header));
    else
        digits = frame_header::encode(header.frame_number);
    for (int i = 0; i < length(pilots); ++i) {
        const int digit = i < frame_header::digits ? digits[i] : 0;
        frame.add_training(offset + pilots[i], 1, d_codec.pilot(),
                           digit * d_layout.period() / frame_header::digit_values);
    }
}

} // namespace gr::coop
