#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/mbofdm_protocol.h>
#include <gnuradio/coop/radio_format.h>

namespace gr::coop {

/*!
 * The destination, with exact timing, channels and headers from the `csi` and `packet` tags. It
 * combines all copies of a packet on all antennas by maximum likelihood, and then decodes it.
 *
 * Input: the protocol's stream, for each antenna. Output: each node's packets, once and in order,
 * as PDUs on `pdus`, or on `damaged` if the FCS is wrong.
 *
 * \param protocol the same in all blocks; with shared bands a fade must last both slots
 * \param antennas from 1 to 4
 */
class COOP_API mbofdm_combiner : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<mbofdm_combiner>;

    static sptr make(const mbofdm_protocol& protocol, int antennas = 1);

    virtual node_statistics statistics() const = 0;
};

} // namespace gr::coop
