#pragma once

#include "radio/burst.h"
#include "radio/sync/frame_lock.h"

// A number from 0 to 1023 that one node tells another. It is sent as a frame's number is: two
// periods of the sender's training, each with a cyclic delay and followed by a silent one.

namespace gr::coop {

inline int message_length(const frame_layout& layout)
{
    return 2 * frame_header::digits * layout.period();
}

void add_message(burst& to, std::int64_t offset, const training_sequence& sequence, int number);

//! Through a channel that is known but for its phase. Nothing if it is not clearly there.
std::optional<int> read_message(frame_lock& lock, std::int64_t offset,
                                const training_sequence& sequence, const channel_estimate& channel);

} // namespace gr::coop
