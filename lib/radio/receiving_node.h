#pragma once

#include "radio/delay_probe.h"
#include "radio/frame_counter.h"
#include "radio/frame_output.h"
#include "radio/radio_node.h"
#include "radio/sync/frame_follower.h"

namespace gr::coop {

//! A relay or a destination for frames of a frame_layout. It follows them and counts the lost ones.
class receiving_node : public radio_node
{
public:
    //! Tells the frame_counter, and nothing else, when the source sends its first frame.
    void count_losses_from(std::int64_t start_time) { d_counter = {d_layout, start_time}; }

protected:
    //! `start_time` is as in frame_counter.
    receiving_node(const frame_layout& layout, std::int64_t start_time,
                   std::optional<frame_output> decisions,
                   std::optional<transmit_timing> transmitter);

    //! The frame's samples up to a checkpoint are in, and d_follower is locked to it.
    virtual void at_checkpoint(int checkpoint) = 0;
    //! Comes after the last checkpoint. False makes it a lost frame.
    virtual bool is_usable() { return true; }
    //! Comes after the last checkpoint of a frame that counts as received.
    virtual void decide(span<std::uint8_t> /*symbols*/) {}

    //! A burst for the frame's sample offsets from `first` to `end`, with the training power of
    //! `layout`.
    burst new_burst(const frame_layout& layout, std::int64_t first, std::int64_t end);
    void send_after(int checkpoint, burst next);
    //! As it was given, or has been found.
    double timing_advance() const { return d_timing_advance; }

    const frame_layout d_layout;
    frame_follower d_follower;

private:
    void resume_at(std::int64_t time) final;
    void receive(const received_samples& input) final;
    std::int64_t next_stop() const final { return d_probe ? d_probe->next_stop() : INT64_MAX; }
    bool has_data() const final { return d_decisions && !d_decisions->empty(); }
    int emit_data(span<std::uint8_t> output, std::vector<tag_t>& tags) final;
    void begin_anew() final;

    void probe(span<const sample> received);
    void finish_frame();
    template <class Change>
    void count_losses(Change change);

    frame_counter d_counter;
    std::optional<frame_output> d_decisions;
    double d_timing_advance = d_timing.advance;
    //! Only until it has finished.
    std::optional<delay_probe> d_probe;
};

} // namespace gr::coop
