#pragma once

#include "radio/burst.h"

#include <gnuradio/tags.h>

#include <deque>

namespace gr::coop {

//! Turns bursts into the tagged stream that a USRP Sink takes.
class transmit_queue
{
public:
    /*!
     * If `timed`, bursts carry their start as `tx_time`. If `continuous`, the time between them is
     * filled with bursts of silence, and nothing leaves before allow_until() says so.
     */
    transmit_queue(bool timed, bool continuous) : d_timed(timed), d_continuous(continuous) {}

    //! False if the stream has passed the burst's start already.
    bool push(burst next);
    //! The part of a sample that is added to the times of all that is pushed from now on.
    void set_fraction(double fraction) { d_fraction = fraction; }

    //! No burst will be pushed that starts before this time.
    void allow_until(std::int64_t time) { d_allowed = time; }
    //! Nothing leaves from this time on, so that the rest of latest() can still be added.
    void pause_at(std::int64_t time) { d_pause = time; }
    burst& latest() { return d_bursts.back().samples; }
    //! Drops all bursts and goes on from another time, because the radio's has jumped.
    void restart(std::int64_t time);

    //! For a new stream, which must not start with the rest of a burst.
    void drop_open_burst();

    bool empty() const { return d_bursts.empty(); }
    bool has_output() const;
    //! Whether its next sample is for a later time, so that a radio may well be holding it back.
    bool is_ahead_of(std::int64_t time) const;

    //! Returns the number of samples. Each tag's offset is counted from the start of `output`.
    int emit(span<sample> output, double sample_rate, std::vector<tag_t>& tags);

private:
    struct queued {
        burst samples;
        double fraction;
    };

    std::int64_t end_of_silence() const;
    bool is_in_burst() const { return d_cursor >= end_of_silence(); }
    double fraction() const { return is_in_burst() ? d_bursts.front().fraction : d_fraction; }

    bool d_timed;
    bool d_continuous;
    std::deque<queued> d_bursts;
    double d_fraction = 0;
    std::int64_t d_cursor = 0;
    std::int64_t d_allowed = 0;
    std::int64_t d_pause = INT64_MAX;
    //! A burst has started and has not ended. After a restart, one more sample must end it.
    bool d_open = false;
    bool d_must_close = false;
};

} // namespace gr::coop
