#pragma once

#include "dstbc/equalizer.h"
#include "stream/csi_tag.h"

#include <gnuradio/basic_block.h>

// What several of the scheme's blocks do alike.

namespace gr::coop::dstbc {

//! Throws if the format is direct.
const dstbc_format& with_relay(const dstbc_format& format);

const pmt::pmt_t& points_port();

//! Does nothing if nobody listens.
void publish_points(gr::basic_block& block, equalizer& from);

} // namespace gr::coop::dstbc
