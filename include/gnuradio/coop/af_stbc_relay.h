#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/af_stbc_format.h>
#include <gnuradio/coop/fading_model.h>

namespace gr::coop {

/*!
 * An amplify-and-forward relay: a Rake, maximum-ratio combining and a pulse shaper.
 *
 *     X = sqrt(P) Psi H^T Y,    Psi = [H^T (P H H^T + P sum G G^T + M N0 / 2) H]^(-1/2)
 *
 * Y is what its Rake gave in an earlier slot, H the response from the source, and the G are those
 * of the interfering links. The code decides when it listens and sends. Under a full-duplex code
 * its own waveform passes through the loop channel and is added to its input. A half-duplex relay
 * has no loop.
 *
 * Input: the waveform from the source, with the `csi` tags of a link from source to relay1 or
 * relay2. Without them it stays silent, with a warning.
 * Output: its own waveform, equally long, with the `csi` that the destination needs.
 *
 * \param format the code and frame
 * \param relay 1 or 2, which of the code's relays this is. Two of these blocks do not hear each
 *        other, as those of fd2 should: use af_stbc_relay_pair.
 * \param fingers, rake as in rake_bank
 * \param loop the channel from its output to its input; none means perfect isolation
 * \param rho_loop the loop's mean power gain, from 0 to 1e12
 * \param seed decides the loop's fading
 */
class COOP_API af_stbc_relay : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<af_stbc_relay>;

    static sptr make(const af_stbc_format& format, int relay = 1, int fingers = 5,
                     const std::string& rake = "partial", const fading_model::sptr& loop = nullptr,
                     double rho_loop = 1, std::uint64_t seed = 1);

    //! Acts from the next frame.
    virtual void set_rho_loop(double rho_loop) = 0;
    //! Numbers the next frame, as in channel_emulator.
    virtual void set_next_frame(std::uint64_t frame) = 0;
};

} // namespace gr::coop
