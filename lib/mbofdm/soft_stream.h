#pragma once

#include "mbofdm/header.h"
#include "radio/statistics_board.h"

#include <gnuradio/block.h>

// The two halves of mbofdm_receiver, which run on a core each.

namespace gr::coop::mbofdm {

//! The stream between them has one of these before each packet's soft bits.
struct soft_packet {
    packet_header header;
    int soft_bits;
    std::int64_t time;
    double snr;
    double cfo_hz;
};

block_sptr make_demodulator(const mbofdm_format& format, bool wide, int antennas,
                            const std::shared_ptr<statistics_board>& statistics);
block_sptr make_decoder(const mbofdm_format& format,
                        const std::shared_ptr<statistics_board>& statistics);

} // namespace gr::coop::mbofdm
