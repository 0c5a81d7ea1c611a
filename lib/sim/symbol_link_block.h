#pragma once

#include "sim/symbol_link.h"

#include <gnuradio/block.h>

namespace gr::coop {

//! A block from symbols to decisions, so that `gr_coop link` can use the kernel engine.
COOP_API block_sptr make_symbol_link_block(const std::shared_ptr<symbol_link>& link);

} // namespace gr::coop
