#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/af_stbc_format.h>
#include <gnuradio/coop/fading_model.h>

namespace gr::coop {

/*!
 * Both relays of fd2 or hd2 in one block, because a flowgraph cannot hold the loop between them.
 *
 * Each works as an af_stbc_relay. Under fd2, each one's waveform reaches its own input through a
 * loop channel and the other's through an inter-relay channel. All four fade independently.
 *
 * Input and output 0 belong to relay1, and 1 to relay2.
 *
 * \param format the code and frame
 * \param fingers, rake as in rake_bank
 * \param loop, rho_loop as in af_stbc_relay
 * \param inter_relay the channel between the relays; none means that they do not hear each other
 * \param rho_rr its mean power gain, from 0 to 1e12
 * \param seed decides the fading of these channels
 */
class COOP_API af_stbc_relay_pair : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<af_stbc_relay_pair>;

    static sptr make(const af_stbc_format& format, int fingers = 5,
                     const std::string& rake = "partial", const fading_model::sptr& loop = nullptr,
                     double rho_loop = 1, const fading_model::sptr& inter_relay = nullptr,
                     double rho_rr = 1, std::uint64_t seed = 1);

    //! Acts from the next frame.
    virtual void set_rho_loop(double rho_loop) = 0;
    //! Acts from the next frame.
    virtual void set_rho_rr(double rho_rr) = 0;
    //! Numbers the next frame, as in channel_emulator.
    virtual void set_next_frame(std::uint64_t frame) = 0;
};

} // namespace gr::coop
