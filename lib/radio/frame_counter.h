#pragma once

#include "radio/frame_layout.h"

#include <optional>

namespace gr::coop {

//! Works out which frames a receiver has lost.
class frame_counter
{
public:
    /*!
     * With a `start_time`, frames follow each other from then on, and one that is overdue is lost.
     * With -1, only the frames' numbers show a loss.
     */
    frame_counter(const frame_layout& layout, std::int64_t start_time);

    bool scheduled() const { return d_scheduled; }
    std::uint64_t received() const { return d_received; }
    std::uint64_t lost() const { return d_lost; }
    //! The number of the frame that is due, which does not wrap as a header's does.
    std::uint64_t next() const { return d_next; }

    //! A whole frame came. False if it does not fit the schedule, or was given up already.
    bool arrived(int number, std::int64_t time);
    //! A break in the samples cut this frame short.
    void cut_short(int number, std::int64_t time);
    //! No frame before this time is still to come.
    void searched_to(std::int64_t time);

private:
    void lose(std::uint64_t count);
    void skip_to(int number, std::int64_t time);

    bool d_scheduled;
    std::int64_t d_period;
    std::int64_t d_due;
    //! Of the last frame that was seen, whole or not.
    std::optional<std::int64_t> d_last_time;
    std::uint64_t d_next = 0;
    std::uint64_t d_received = 0;
    std::uint64_t d_lost = 0;
};

} // namespace gr::coop
