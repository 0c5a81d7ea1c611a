#pragma once

#include "channel/network_model.h"
#include "sim/symbol_link.h"

#include <gnuradio/coop/af_stbc_format.h>

namespace gr::coop::af_stbc {

//! The network as the `kernel` engine runs it. The other parameters are the blocks'.
COOP_API std::shared_ptr<symbol_link>
make_kernel_link(const af_stbc_format& format, const network_model& model, int fingers,
                 const std::string& rake, const std::string& whitening, int search_budget);

} // namespace gr::coop::af_stbc
