#pragma once

#include "dsp/complex_samples.h"

#include <gnuradio/coop/noncoherent_format.h>

namespace gr::coop::noncoherent {

//! Where a codeword and its pilot start in each stage of a frame.
struct frame_places {
    int heard_pilot;
    int heard;
    int sent_pilot;
    int sent;

    frame_places(const noncoherent_format& format, int codeword)
    {
        const int size = format.code().size();
        const int pilot = codeword / format.codewords_per_pilot();
        const int earlier = pilot * format.codewords_per_pilot();
        heard_pilot = pilot + earlier * size;
        heard = pilot + 1 + codeword * size;
        sent_pilot = format.first_stage_samples() + (pilot + earlier) * size;
        sent = format.first_stage_samples() + (pilot + 1 + codeword) * size;
    }
};

//! The entries of a matrix that are not zero. The built-in codes have few.
struct sparse_entry {
    int row;
    int column;
    sample value;
};

inline std::vector<sparse_entry> sparse(const noncoherent_code::matrix& rows)
{
    std::vector<sparse_entry> entries;
    for (int row = 0; row < length(rows); ++row)
        for (int column = 0; column < length(rows); ++column)
            if (rows[row][column] != 0.0F)
                entries.push_back({row, column, rows[row][column]});
    return entries;
}

} // namespace gr::coop::noncoherent
