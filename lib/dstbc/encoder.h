#pragma once

#include "dsp/fft.h"
#include "dstbc/block_shape.h"

namespace gr::coop::dstbc {

//! Turns a frame's symbols into the source's two intervals.
class encoder
{
public:
    encoder(const dstbc_format& format, block_shape shape);

    //! Symbols are taken modulo the alphabet. `second` is empty for a direct link.
    void encode(span<const std::uint8_t> symbols, span<sample> first, span<sample> second);

private:
    void map(span<const std::uint8_t> symbols);
    void form_block(int which);
    void write(sample* to) const;
    void write_reversed(float sign, sample* to) const;
    void add_prefix(sample* to) const;

    dstbc_format d_format;
    block_shape d_shape;
    bool d_ofdm;
    fft_pair d_symbol_fft, d_sample_fft;
    std::vector<int> d_interleaver;
    std::vector<std::uint8_t> d_labels;
    //! The point for every value of a byte.
    samples d_alphabet;
    std::vector<float> d_gains;
    samples d_points, d_padded, d_bins, d_shaped, d_block;
};

} // namespace gr::coop::dstbc
