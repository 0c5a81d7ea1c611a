#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/ppm_df_format.h>

namespace gr::coop {

/*!
 * The source of a ppm-df network: for symbol m, a pulse of energy alpha in slot m.
 *
 * With a `feedback_timeout`, it waits after each frame's silent slot for the destination's message
 * on `alpha`. If none comes in time, the frame takes the fixed split. Either way, an `alpha` tag on
 * the frame's second slot tells the other nodes which split it has.
 *
 * Input: bytes from 0 to M - 1. Larger ones are taken modulo M, with a warning. A last, short frame
 * is filled with symbol 0.
 * Output: the waveform, float, or complex for a passband format.
 *
 * \param format the waveform and frame
 * \param alpha the source's share of a symbol's energy, above 0 and up to 1; the relay has the rest
 * \param feedback_timeout in seconds, up to 3600; 0 does not use feedback
 */
class COOP_API ppm_df_source : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<ppm_df_source>;

    static sptr make(const ppm_df_format& format, double alpha = 0.8, double feedback_timeout = 0);

    //! Acts from the next frame.
    virtual void set_alpha(double alpha) = 0;
    //! How many frames took the fixed split because their feedback did not come.
    virtual std::uint64_t feedback_lost() const = 0;
};

} // namespace gr::coop
