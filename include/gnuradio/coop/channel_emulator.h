#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/fading_model.h>

namespace gr::coop {

/*!
 * One radio link with block fading, path loss, a frequency offset and noise.
 *
 *     y[n] = sqrt(path_gain) exp(j 2 pi frequency_offset n) sum_k h[k] x[n - k] + w[n]
 *
 * The taps h are drawn for each frame, and a frame's multipath runs on into the next. The noise w
 * is white and Gaussian, with variance noise_density / 2 in each real dimension. Where links are
 * added at one receiver, give the noise to one of them. Samples that are not finite count as zero.
 *
 * Input and output are float, or complex for a passband model, and equally long. The first sample
 * of each frame gets a `csi` tag with the exact channel. Setters act from the next frame.
 *
 * \param fading the source of taps
 * \param frame_length in samples, at least 1
 * \param path_gain mean power gain (rho), from 0 to 1e12
 * \param noise_density N0, from 0 to 1e12
 * \param frequency_offset in cycles per sample, from -0.5 to 0.5; passband only
 * \param transmitter the node at the link's start, such as source or relay1
 * \param receiver the node at its end, such as relay1 or destination
 * \param seed with both names and the frame's number, it decides the fading and the noise
 */
class COOP_API channel_emulator : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<channel_emulator>;

    static sptr make(const fading_model::sptr& fading, std::int64_t frame_length,
                     double path_gain = 1, double noise_density = 0, double frequency_offset = 0,
                     const std::string& transmitter = "source",
                     const std::string& receiver = "destination", std::uint64_t seed = 1);

    virtual void set_path_gain(double path_gain) = 0;
    virtual void set_noise_density(double noise_density) = 0;
    virtual void set_frequency_offset(double frequency_offset) = 0;
    //! Numbers the next frame, so that a run can start at any trial of a simulation.
    virtual void set_next_frame(std::uint64_t frame) = 0;
};

} // namespace gr::coop
