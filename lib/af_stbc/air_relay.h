#pragma once

#include "af_stbc/relay.h"
#include "af_stbc/slot_receiver.h"
#include "radio/self_interference_canceller.h"
#include "radio/sync/frame_follower.h"

namespace gr::coop::af_stbc {

//! The kernel of af_stbc_relay_node, whose header gives the model.
class air_relay
{
public:
    air_relay(const air_frame& frame, int index, int fingers, const std::string& rake,
              bool cancel_loop);

    //! Takes in what has been heard up to a checkpoint, and returns what to send after it.
    std::optional<burst> next_burst(frame_follower& follower, int checkpoint,
                                    double timing_advance);

private:
    void learn(frame_lock& lock);

    const air_frame& d_frame;
    int d_index;
    //! It holds for a whole frame.
    double d_advance = 0;
    slot_receiver d_receiver;
    relay d_amplifier;
    std::optional<self_interference_canceller> d_canceller;
    //! The burst whose self-interference is still to be cancelled.
    std::optional<burst> d_interfering;
    int d_next_slot = 0;
};

} // namespace gr::coop::af_stbc
