#pragma once

#include "radio/sync/frame_lock.h"

namespace gr::coop {

/*!
 * Finds frames in a stream of samples, and stays locked to each from checkpoint to checkpoint.
 * What it does depends only on the samples, never on how they were cut into calls.
 */
class frame_follower
{
public:
    //! With `any_burst`, a frame whose source is not heard is followed through a relay's burst.
    explicit frame_follower(const frame_layout& layout, bool any_burst = false);

    sample_history& history() { return d_history; }
    frame_lock& lock() { return d_lock; }

    //! After a break in the samples. Returns whether that cut a frame short.
    bool restart(std::int64_t time);

    //! The next checkpoint that the history has reached. Its frame's samples last until the next
    //! call.
    std::optional<int> advance();

    //! The caller will not read the frame before this sample offset again.
    void release(std::int64_t offset);

    //! No frame that starts before this time is still to be reported.
    std::int64_t searched_to() const;

    //! The bursts with other settings since the last call: how many, and what the last one had.
    std::pair<int, std::string_view> take_mismatches() { return std::exchange(d_mismatches, {}); }

private:
    bool find_frame();
    void note_mismatch();
    bool has_header() const { return d_locked && d_pilot >= frame_header::digits; }
    bool has_reached(std::int64_t offset) const;

    const frame_layout& d_layout;
    bool d_any_burst;
    sample_history d_history;
    preamble_detector d_detector;
    frame_lock d_lock;
    bool d_locked = false;
    int d_pilot = 0;
    int d_checkpoint = 0;
    std::pair<int, std::string_view> d_mismatches;
};

} // namespace gr::coop
