#pragma once

#include "noncoherent/frame_places.h"

namespace gr::coop::noncoherent {

//! The kernel of noncoherent_decoder, whose header gives the model.
class decoder
{
public:
    decoder(const noncoherent_format& format, int antennas);

    //! From a frame for each antenna.
    void decode(span<const void* const> frames, span<std::uint8_t> symbols);

private:
    float metric_of(const std::vector<sparse_entry>& weights, const frame_places& at) const;

    noncoherent_format d_format;
    std::vector<std::vector<sparse_entry>> d_weights;
    std::vector<samples> d_frames;
};

int checked_antennas(int antennas);

} // namespace gr::coop::noncoherent
