#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/noncoherent_format.h>

namespace gr::coop {

/*!
 * The transmitter of a non-coherent network.
 *
 * As a source it sends the pilot 1 and symbols of modulus 1, and is silent in the second stage.
 * With colocated antennas it sends the rows of [I; C / sqrt(n)].
 *
 * Input: bytes from 0 to psk - 1. Larger ones are taken modulo psk, with a warning. A last, short
 * frame is filled with symbol 0.
 * Output: complex samples, on one port, or on n if colocated.
 *
 * \param format the code and frame
 */
class COOP_API noncoherent_encoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<noncoherent_encoder>;

    static sptr make(const noncoherent_format& format);
};

} // namespace gr::coop
