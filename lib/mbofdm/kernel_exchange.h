#pragma once

#include "mbofdm/packet_combiner.h"
#include "mbofdm/partner.h"

namespace gr::coop::mbofdm {

struct exchange_settings {
    int cm;
    double partner_gain;
    //! In the protocol's stream.
    double noise_density;
    int antennas;
    //! A packet that nobody goes on to forward has had full power, as in the paper.
    bool hindsight;
    std::uint64_t seed;
};

struct exchange_result {
    std::vector<arrival> arrivals;
    std::array<node_statistics, 2> nodes;
    //! What hindsight has added, in samples at full power.
    double extra_energy = 0;
};

//! The `kernel` engine: both nodes send their packets, over channels that fade anew for each
//! exchange.
COOP_API exchange_result run_exchanges(const mbofdm_protocol& protocol,
                                       const exchange_settings& settings, std::uint64_t first_fade,
                                       const std::array<std::vector<own_packet>, 2>& packets);

} // namespace gr::coop::mbofdm
