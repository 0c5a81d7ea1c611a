#pragma once

#include "af_stbc/air_frame.h"
#include "af_stbc/equivalent_channel.h"

namespace gr::coop::af_stbc {

/*!
 * The equivalent channel as the destination can learn it, knowing only its own links.
 *
 * `heard` has the Rake's outputs for the training codewords of each slot. What the source's own
 * link does not explain came through the relays. Correlating that with the training gives each
 * path's response, which is then confined to what the relays' links can produce. What remains gives
 * the power of each relay's forwarded noise, taken as white. `code` is as in propagate().
 */
equivalent_channel learn_channel(const air_frame& frame, const matrix& code,
                                 const link_states& links, const std::vector<matrix>& heard);

} // namespace gr::coop::af_stbc
