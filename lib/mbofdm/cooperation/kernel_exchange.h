#pragma once

#include "channel/network_model.h"
#include "mbofdm/cooperation/packet_combiner.h"
#include "mbofdm/cooperation/partner.h"

namespace gr::coop::mbofdm {

struct exchange_settings {
    mbofdm_protocol protocol;
    //! For each band that the protocol uses. The noise is that of the protocol's whole stream.
    std::map<int, network_model> bands;
    int antennas;
    //! A packet that nobody goes on to forward has had full power, as in the paper.
    bool hindsight;
};

struct exchange_result {
    std::vector<arrival> arrivals;
    std::array<node_statistics, 2> nodes;
    //! What hindsight has added, in samples at full power.
    double extra_energy = 0;
};

//! The `kernel` engine: both nodes send their packets, over channels that fade anew for each
//! exchange.
COOP_API exchange_result run_exchanges(const exchange_settings& settings, std::uint64_t first_fade,
                                       const std::array<std::vector<own_packet>, 2>& packets);

} // namespace gr::coop::mbofdm
