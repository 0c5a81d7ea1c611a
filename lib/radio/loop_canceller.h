#pragma once

#include "dsp/convolver.h"
#include "radio/burst.h"
#include "radio/frame_lock.h"

namespace gr::coop {

//! Removes a full-duplex node's own bursts from what it has received.
class loop_canceller
{
public:
    explicit loop_canceller(const frame_layout& layout);

    //! From the node's own training, which it sent at a place, `advance` samples early.
    void learn(frame_lock& lock, std::int64_t place, const training_sequence& sequence,
               int advance);

    void cancel(const burst& sent, sample_history& history);

private:
    const frame_layout& d_layout;
    convolver d_loop;
    samples d_sent;
};

} // namespace gr::coop
