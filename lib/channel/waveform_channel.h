#pragma once

#include "channel/fading_link.h"
#include "dsp/convolver.h"
#include "dsp/random.h"

namespace gr::coop {

//! Passes samples through a link: the kernel of channel_emulator, whose header gives the model.
class waveform_channel
{
public:
    waveform_channel(const fading_model::sptr& model, const std::string& transmitter,
                     const std::string& receiver, std::uint64_t seed);

    //! A number of samples for which process() is at its fastest.
    int segment() const { return d_convolver.max_segment(); }

    //! Returns the channel at the frame's first sample, the offset's phase included.
    const link_state& start_frame(std::uint64_t frame, double path_gain, double noise_density = 0,
                                  double frequency_offset = 0);

    void process(span<const float> input, span<float> output);

private:
    fading_link d_link;
    int d_stride;
    convolver d_convolver;
    random_stream d_noise;
    float d_noise_deviation = 0;
    double d_frequency_offset = 0;
    double d_phase = 0; //!< in cycles
};

} // namespace gr::coop
