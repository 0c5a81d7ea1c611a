#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/mbofdm_protocol.h>

namespace gr::coop {

/*!
 * A cooperating node's receiver, with exact timing, channel and header from the `csi` and `packet`
 * tags.
 *
 * Input: the protocol's stream. Output: a message on `heard` for each slot, for mbofdm_partner.
 *
 * \param protocol the same in all blocks
 * \param node the one that listens: a or b
 */
class COOP_API mbofdm_listener : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<mbofdm_listener>;

    static sptr make(const mbofdm_protocol& protocol, const std::string& node = "a");
};

} // namespace gr::coop
