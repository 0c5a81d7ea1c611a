#pragma once

#include "radio/burst_queue.h"

namespace gr::coop {

//! After a longer gap in its input, a node starts its output anew instead of filling it with
//! silence.
constexpr std::int64_t longest_bridged_gap = 1 << 22;

//! The bursts with which a node answers what it hears, always a turnaround ahead of its receiver.
class answer_queue
{
public:
    //! The parameters are those of af_stbc_relay_node.
    answer_queue(const radio_format& radio, int timing_advance, bool continuous);

    //! A burst for a frame's places from `first` to `end`, with room for the ripples around them.
    burst new_burst(const frame_layout& layout, const frame_clock& clock, std::int64_t first,
                    std::int64_t end) const;

    //! False if it is too late for a node that has heard up to that time.
    bool push(burst answer, std::int64_t heard_until);

    //! The receiver goes on from a time that does not follow the last one closely.
    void restart(std::int64_t time) { d_queue.restart(time + d_lead); }

    bool has_output() const { return d_queue.has_output(); }
    //! `now` is the time of the receiver's next sample.
    int emit(std::int64_t now, span<sample> output, double sample_rate, std::vector<tag_t>& tags);

private:
    burst_queue d_queue;
    int d_advance;
    //! How far what it sends is ahead of what it has received.
    int d_lead;
};

} // namespace gr::coop
