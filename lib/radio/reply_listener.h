#pragma once

#include "radio/sync/frame_lock.h"

namespace gr::coop {

/*!
 * A source's own receiver. Replies come on the source's clock and carrier at a sample offset that
 * it knows, so it keeps just those samples and searches for nothing.
 */
class reply_listener
{
public:
    explicit reply_listener(const frame_layout& layout);

    void resume_at(std::int64_t time) { d_history.restart(time); }
    //! The start of an expected reply, and then its end. Samples must not go past it.
    std::int64_t next_stop() const { return d_history.end() < d_from ? d_from : d_until; }
    void take(span<const sample> input);

    //! The frame's offset 0 is at the time `origin`, and a silent period comes before the reply.
    void expect(std::int64_t origin, std::int64_t first, std::int64_t end);
    bool has_passed() const { return d_history.end() >= d_until; }

    //! Ends the wait. Returns a hold on the reply, or null if some of its samples are missing.
    frame_lock* finish();

private:
    const frame_layout& d_layout;
    sample_history d_history;
    frame_lock d_lock;
    std::int64_t d_origin = 0;
    std::int64_t d_first = 0;
    std::int64_t d_from = INT64_MAX;
    std::int64_t d_until = INT64_MAX;
};

} // namespace gr::coop
