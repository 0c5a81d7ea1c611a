#pragma once

#include "radio/frame_counter.h"
#include "radio/frame_follower.h"
#include "radio/statistics_board.h"
#include "stream/warnings.h"

#include <gnuradio/block.h>

namespace gr::coop {

/*!
 * What every scheme's relays and destinations do with a radio's stream: keep its time, get over
 * gaps and bad samples, follow frames and count the lost ones.
 */
class receiving_node : virtual public gr::block
{
public:
    void forecast(int noutput_items, gr_vector_int& required) final;
    int general_work(int room, gr_vector_int& available, gr_vector_const_void_star& inputs,
                     gr_vector_void_star& outputs) final;

protected:
    //! `start_time` is as in frame_counter.
    receiving_node(const frame_layout& layout, std::int64_t start_time);

    //! The frame's samples up to a checkpoint are in, and d_follower is locked to it.
    virtual void at_checkpoint(int checkpoint) = 0;
    //! At its last checkpoint, a frame also counts as received.
    virtual void frame_received(std::uint64_t /*number*/) {}
    virtual void frames_lost(std::uint64_t /*first*/, std::uint64_t /*count*/) {}
    //! The stream goes on from a time that does not follow the last one closely.
    virtual void time_jumped(std::int64_t /*time*/) {}

    virtual bool has_output() = 0;
    //! Returns the number of items. Each tag's offset is counted from the start of `output`.
    virtual int emit(void* output, int room, std::vector<tag_t>& tags) = 0;

    //! The radio's time of the next sample.
    std::int64_t now() { return d_follower.history().end(); }
    double sample_rate() const { return d_sample_rate; }

    const frame_layout d_layout;
    frame_follower d_follower;
    statistics_board d_statistics;
    warnings d_warn;

private:
    int read_tags(int available);
    void follow_time(const pmt::pmt_t& value);
    void take(span<const sample> input);
    void restart(std::int64_t time);
    void finish_frame();
    template <class Change>
    void count_losses(Change change);

    frame_counter d_counter;
    double d_sample_rate;
    bool d_started = false;
    bool d_after_break = true;
    std::optional<std::int64_t> d_last_time_tag;
    std::vector<tag_t> d_tags;
};

} // namespace gr::coop
