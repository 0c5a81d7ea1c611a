#pragma once

#include "dstbc/block_channel.h"
#include "dstbc/mlse.h"

#include <optional>

namespace gr::coop::dstbc {

//! Turns a frame of the combiner's output into symbols.
class equalizer
{
public:
    equalizer(const dstbc_format& format, bool input_in_time);

    void set_channel(const block_channel& channel);
    void decide(span<const sample> combined, span<std::uint8_t> symbols);

    //! The last frame's equalised points, block after block.
    const samples& points();

private:
    void tune_mlse(const block_channel& channel);
    void equalize(const sample* block, sample* points);
    void decode_tcm(span<std::uint8_t> symbols);

    dstbc_format d_format;
    bool d_input_in_time;
    bool d_ofdm;
    fft_pair d_fft;
    std::optional<mlse> d_mlse;
    bool d_isi_remains = false;
    //! For each bin, and for each point of a block.
    std::vector<float> d_weights, d_reliability;
    samples d_time, d_bins, d_points;
    std::vector<std::uint8_t> d_labels;

    std::vector<int> d_interleaver;
    samples d_deinterleaved;
    trellis_search d_search;
};

} // namespace gr::coop::dstbc
