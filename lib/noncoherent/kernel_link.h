#pragma once

#include "channel/network_model.h"
#include "sim/symbol_link.h"

#include <gnuradio/coop/noncoherent_format.h>

#include <memory>

namespace gr::coop::noncoherent {

//! The network as the `kernel` engine runs it, whose links must be flat.
COOP_API std::shared_ptr<symbol_link> make_kernel_link(const noncoherent_format& format,
                                                       const network_model& model, int antennas);

} // namespace gr::coop::noncoherent
