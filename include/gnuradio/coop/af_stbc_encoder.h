#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/af_stbc_format.h>

namespace gr::coop {

/*!
 * The source of an af-stbc network: encodes K symbols s into the amplitudes of K slots.
 *
 *     X_k = sqrt(P) sum_i A_ki e(s_i)
 *
 * The M x M matrices A are those of the paper's (34), (36), (39) and (40), scaled as the format
 * says. P shares the energy of a direct link among all transmitters.
 *
 * Input: bytes from 0 to M - 1, K for each codeword. Larger ones are taken modulo M, with a
 * warning. A last, short frame is filled with symbol 0.
 * Output: vectors of M floats for a pulse_shaper, in the order of the frame.
 *
 * \param format the code and frame
 */
class COOP_API af_stbc_encoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<af_stbc_encoder>;

    static sptr make(const af_stbc_format& format);
};

} // namespace gr::coop
