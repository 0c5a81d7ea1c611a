#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/noncoherent_format.h>

namespace gr::coop {

/*!
 * The generalised likelihood ratio test, which knows no channel and never reads `csi`.
 *
 *     decision = argmax over C of Re tr(Y2^H C Y1)
 *
 * Y1 is what came for a pilot, and Y2 for a codeword. The metric is a sum over the symbols, so each
 * is decided alone.
 *
 * Input: complex samples, one port for each antenna; those that are not finite count as zero.
 * Output: symbols.
 *
 * \param format the code and frame
 * \param antennas from 1 to 64
 */
class COOP_API noncoherent_decoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<noncoherent_decoder>;

    static sptr make(const noncoherent_format& format, int antennas = 1);
};

} // namespace gr::coop
