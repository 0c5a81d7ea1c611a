#pragma once

#include <gnuradio/coop/mbofdm_format.h>
#include <gnuradio/coop/radio_format.h>
#include <gnuradio/hier_block2.h>

namespace gr::coop {

/*!
 * Finds MB-OFDM packets with their timing, carrier offset and each band's channel, follows their
 * pilots, and decodes them at the rate and length of their headers. It uses two cores.
 *
 * Input: for each antenna in turn, the wide stream or one port for each of the format's bands.
 * Output: PDUs on `pdus`, or on `damaged` if the FCS is wrong.
 *
 * \param format the modem
 * \param wide as in mbofdm_hopper
 * \param antennas from 1 to 4
 */
class COOP_API mbofdm_receiver : virtual public gr::hier_block2
{
public:
    using sptr = std::shared_ptr<mbofdm_receiver>;

    static sptr make(const mbofdm_format& format, bool wide = false, int antennas = 1);

    virtual node_statistics statistics() const = 0;
};

} // namespace gr::coop
