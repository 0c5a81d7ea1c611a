#pragma once

#include "radio/burst.h"
#include "radio/burst_header.h"

namespace gr::coop {

//! A burst's head and pilots, to which a scheme adds its data.
class framing
{
public:
    explicit framing(const frame_layout& layout);

    //! For a frame that starts at a sample offset in the burst. Frame 1 has only the number.
    void add_to(burst& frame, std::int64_t offset, const burst_header& header);

private:
    const frame_layout& d_layout;
    training_sequence d_preamble;
    burst_header_codec d_codec;
};

} // namespace gr::coop
