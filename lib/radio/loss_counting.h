#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/api.h>

namespace gr::coop {

/*!
 * For the simulator, before the flowgraph starts. The destination node then gives out a stand-in
 * for each frame that it misses, so that errors can be counted. It finds frames no more easily.
 */
COOP_API void count_lost_frames(const block_sptr& destination, std::int64_t start_time);

} // namespace gr::coop
