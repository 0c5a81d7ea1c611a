#pragma once

#include "af_stbc/relay.h"
#include "af_stbc/slot_receiver.h"
#include "radio/answer_queue.h"
#include "radio/frame_follower.h"
#include "radio/loop_canceller.h"

namespace gr::coop::af_stbc {

//! The kernel of af_stbc_relay_node, whose header gives the model.
class air_relay
{
public:
    air_relay(const air_frame& frame, int index, int fingers, const std::string& rake,
              int timing_advance, bool cancel_loop);

    //! Takes in what has been heard up to a checkpoint, and returns what to send after it.
    std::optional<burst> answer(frame_follower& follower, int checkpoint,
                                const answer_queue& queue);

private:
    void learn(frame_lock& lock);

    const air_frame& d_frame;
    int d_index;
    int d_advance;
    slot_receiver d_receiver;
    relay d_amplifier;
    std::optional<loop_canceller> d_canceller;
    //! The burst whose echo is still to be cancelled.
    std::optional<burst> d_echoing;
    int d_next_slot = 0;
};

} // namespace gr::coop::af_stbc
