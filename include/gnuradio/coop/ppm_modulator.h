#pragma once

#include <gnuradio/coop/ppm_format.h>
#include <gnuradio/sync_block.h>

namespace gr::coop {

/*!
 * Maps symbols to pulse amplitudes: symbol m becomes the unit vector e_m.
 *
 * Input: bytes from 0 to M - 1. Larger ones are taken modulo M, with a warning.
 * Output: one vector of M floats for each symbol.
 *
 * \param format the waveform
 */
class COOP_API ppm_modulator : virtual public gr::sync_block
{
public:
    using sptr = std::shared_ptr<ppm_modulator>;

    static sptr make(const ppm_format& format);
};

} // namespace gr::coop
