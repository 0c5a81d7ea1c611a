#pragma once

#include "channel/network_model.h"
#include "sim/symbol_link.h"

#include <gnuradio/coop/dstbc_format.h>

namespace gr::coop::dstbc {

//! The network as the `kernel` engine runs it.
COOP_API std::shared_ptr<symbol_link> make_kernel_link(const dstbc_format& format,
                                                       const network_model& model);

} // namespace gr::coop::dstbc
