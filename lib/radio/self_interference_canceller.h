#pragma once

#include "dsp/convolver.h"
#include "radio/burst.h"
#include "radio/sync/frame_lock.h"

namespace gr::coop {

//! Removes a full-duplex node's own bursts from what it has received.
class self_interference_canceller
{
public:
    explicit self_interference_canceller(const frame_layout& layout);

    //! From the node's own training, which it sent at a sample offset, `advance` samples early.
    void learn(frame_lock& lock, std::int64_t offset, const training_sequence& sequence,
               int advance);

    void cancel(const burst& sent, sample_history& history);

private:
    const frame_layout& d_layout;
    convolver d_channel;
    samples d_sent;
};

} // namespace gr::coop
