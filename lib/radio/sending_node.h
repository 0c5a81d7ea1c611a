#pragma once

#include "radio/air_budget.h"
#include "radio/framing.h"
#include "radio/radio_node.h"
#include "radio/sync/frame_lock.h"

namespace gr::coop {

/*!
 * A source of frames of a frame_layout. It gathers a frame of symbols, and sends it as one burst.
 * One that listens has its radio's samples as a second input, and holds back the rest of each burst
 * until a reply has passed. That comes on its own clock and carrier at a known time, so it searches
 * for nothing.
 */
class sending_node : public radio_node, public time_keeper
{
protected:
    //! The sample offsets of a reply, and the first that may depend on it.
    struct reply_offsets {
        std::int64_t first;
        std::int64_t end;
        std::int64_t resume;
    };

    sending_node(const frame_layout& layout, int symbols_per_frame, std::int64_t start_time,
                 std::optional<reply_offsets> reply = std::nullopt);

    //! Comes before each fill() of a source that listens. Null if the radio missed the reply.
    virtual void hear(frame_lock* /*reply*/) {}
    //! Adds the scheme's part to a burst that has its preamble and pilots.
    virtual void fill(burst& frame, span<const std::uint8_t> symbols) = 0;

    bool listens() const { return d_reply.has_value(); }

    const frame_layout d_layout;

private:
    void resume_at(std::int64_t time) final { d_heard.restart(time); }
    void receive(const received_samples& input) final;
    std::int64_t next_stop() const final
    {
        return now() < d_reply_start ? d_reply_start : d_reply_end;
    }
    bool take_data(const void* input, int available) final;
    void require_input(gr_vector_int& required) const final;
    void begin_anew() final;

    void stop_awaiting();
    void gather(const void* input, int available);
    void start_frame();
    void complete_frame();

    framing d_framing;
    bool d_has_start_time;
    std::int64_t d_next_start;
    std::uint64_t d_frame = 0;
    std::vector<std::uint8_t> d_symbols;
    int d_gathered = 0;
    std::optional<reply_offsets> d_reply;
    sample_history d_heard;
    frame_lock d_reply_lock{d_layout, d_heard};
    //! Of the frame that awaits a reply, and of the samples to keep for that.
    std::optional<std::int64_t> d_origin;
    std::int64_t d_reply_start = INT64_MAX;
    std::int64_t d_reply_end = INT64_MAX;
};

template <class Interface>
class source_block : public node_block<Interface, sending_node>
{
public:
    std::int64_t frame_period() const final { return this->d_layout.frame_period(); }

protected:
    using node_block<Interface, sending_node>::node_block;
};

} // namespace gr::coop
