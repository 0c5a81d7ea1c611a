#pragma once

#include "radio/burst_queue.h"
#include "radio/statistics_board.h"
#include "stream/warnings.h"

#include <gnuradio/block.h>

namespace gr::coop {

//! What every scheme's source does: it gathers a frame of symbols, and sends it as one burst.
class sending_node : virtual public gr::block
{
public:
    void forecast(int noutput_items, gr_vector_int& required) final;
    int general_work(int room, gr_vector_int& available, gr_vector_const_void_star& inputs,
                     gr_vector_void_star& outputs) final;

protected:
    sending_node(const frame_layout& layout, int symbols_per_frame, std::int64_t start_time);

    //! Adds the scheme's part to a burst that has its preamble and pilots.
    virtual void fill(burst& frame, span<const std::uint8_t> symbols) = 0;

    const frame_layout d_layout;
    statistics_board d_statistics;
    warnings d_warn;

private:
    source_burst_maker d_maker;
    burst_queue d_queue;
    std::int64_t d_start_time;
    std::uint64_t d_frame = 0;
    std::vector<std::uint8_t> d_symbols;
    int d_gathered = 0;
    std::vector<tag_t> d_tags;
};

} // namespace gr::coop
