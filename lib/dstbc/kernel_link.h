#pragma once

#include "sim/symbol_link.h"

#include <gnuradio/coop/dstbc_format.h>
#include <gnuradio/coop/fading_model.h>

namespace gr::coop::dstbc {

struct network_settings {
    fading_model::sptr source_relay, source_destination, relay_destination;
    double relay_destination_gain;
    double relay_noise;
    double destination_noise;
};

//! The network as the `kernel` engine runs it.
COOP_API std::shared_ptr<symbol_link>
make_kernel_link(const dstbc_format& format, const network_settings& network, std::uint64_t seed);

} // namespace gr::coop::dstbc
