#pragma once

#include "sim/symbol_link.h"

#include <gnuradio/coop/noncoherent_format.h>

#include <memory>

namespace gr::coop::noncoherent {

//! The network as the `kernel` engine runs it, with flat Rayleigh fading on every link.
COOP_API std::shared_ptr<symbol_link> make_kernel_link(const noncoherent_format& format,
                                                       int antennas, double noise_density,
                                                       std::uint64_t seed);

} // namespace gr::coop::noncoherent
