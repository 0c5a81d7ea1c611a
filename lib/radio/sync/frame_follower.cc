#include "radio/sync/frame_follower.h"

#include "dsp/band_limit.h"

namespace gr::coop {

frame_follower::frame_follower(const frame_layout& layout, bool any_burst)
    : d_layout(layout), d_any_burst(any_burst), d_detector(layout), d_lock(layout, d_history)
{
}

bool frame_follower::restart(std::int64_t time)
{
    d_history.restart(time);
    d_detector.restart(time);
    const bool cuts_frame_short = has_header();
    d_locked = false;
    return cuts_frame_short;
}

std::int64_t frame_follower::searched_to() const
{
    if (has_header())
        return d_lock.clock().origin();
    const std::int64_t time = d_locked ? d_lock.clock().origin() : d_detector.searched_to();
    return time - (d_any_burst ? d_layout.heads().back().offset : 0);
}

std::optional<int> frame_follower::advance()
{
    const auto& checkpoints = d_layout.checkpoints();
    if (d_locked && d_checkpoint == length(checkpoints)) {
        d_locked = false;
        // No frame can start before this one's burst has ended.
        const std::int64_t burst = d_layout.burst_length();
        const std::int64_t resume = burst - burst / 256 - 3 * d_layout.period();
        d_detector.restart(d_lock.clock().sample_at(std::max(resume, checkpoints.back())));
    }
    while (d_locked || find_frame()) {
        const auto& pilots = d_lock.head().pilots;
        if (d_pilot == length(pilots) || pilots[d_pilot] >= checkpoints[d_checkpoint])
            return has_reached(checkpoints[d_checkpoint]) ? std::optional(d_checkpoint++)
                                                          : std::nullopt;
        if (!has_reached(pilots[d_pilot] + d_layout.period()))
            break;
        // After a bad header, the search goes on from where it stopped.
        d_locked = d_lock.track(d_pilot++) && (d_any_burst || d_lock.is_on_source());
        note_mismatch();
    }
    return std::nullopt;
}

void frame_follower::release(std::int64_t offset)
{
    d_history.forget_before(d_lock.clock().sample_at(offset) - d_layout.period());
}

bool frame_follower::find_frame()
{
    while (const auto detection = d_detector.search(d_history)) {
        if (d_lock.acquire(*detection)) {
            d_locked = true;
            d_pilot = d_checkpoint = 0;
            return true;
        }
        note_mismatch();
    }
    d_history.forget_before(d_detector.searched_to() - 2 * d_layout.period());
    return false;
}

void frame_follower::note_mismatch()
{
    if (const auto mismatch = d_lock.take_mismatch())
        d_mismatches = {d_mismatches.first + 1, *mismatch};
}

bool frame_follower::has_reached(std::int64_t offset) const
{
    return d_lock.clock().sample_at(offset) + 2 * resample_reach <= d_history.end();
}

} // namespace gr::coop
