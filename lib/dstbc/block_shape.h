#pragma once

#include "dsp/complex_samples.h"

#include <gnuradio/coop/dstbc_format.h>

namespace gr::coop::dstbc {

//! How a block becomes samples: one for each symbol as in the paper, or two for a radio.
struct block_shape {
    static block_shape of_symbols(const dstbc_format& format);
    //! Root-raised-cosine pulses, cyclic within a block, after a prefix with room for timing
    //! errors.
    static block_shape for_radio(const dstbc_format& format);

    int oversampling;
    //! The rest are in samples.
    int prefix;
    int size;
    //! Time reversal takes sample n to (mirror - n) mod size.
    int mirror;
    //! The pulse's gain in each bin. Its squares sum to 1 over a bin's aliases.
    std::vector<float> pulse;

    int stride() const { return prefix + size; }
};

//! to[n] = sign conj(block[(mirror - n) mod size])
void reverse_conjugated(span<const sample> block, int mirror, float sign, sample* to);

} // namespace gr::coop::dstbc
