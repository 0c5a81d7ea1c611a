#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/mbofdm_protocol.h>
#include <gnuradio/coop/radio_format.h>

namespace gr::coop {

/*!
 * One of two cooperating nodes, for flowgraphs with exact timing. In each slot it sends a packet of
 * its own, its partner's as Alamouti's code has it, or a bare header, and then waits to hear what
 * its partner sent.
 *
 * Input: its own PDUs on `pdus`, whose metadata may give a `sequence` and the first `slot` for
 * each, and the messages of its mbofdm_listener on `heard`. After PMT_EOF on `pdus`, it ends when
 * its partner does. Output: complex samples at one band's rate, for mbofdm_hopper if the protocol
 * is wide.
 *
 * \param protocol the same in all blocks
 * \param node a or b
 */
class COOP_API mbofdm_partner : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<mbofdm_partner>;

    static sptr make(const mbofdm_protocol& protocol, const std::string& node = "a");

    virtual node_statistics statistics() const = 0;
};

} // namespace gr::coop
