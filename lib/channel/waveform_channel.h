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
                     const std::string& receiver, std::uint64_t seed, std::int64_t frame_length);

    //! A number of samples for which process() is at its fastest.
    int segment() const { return d_convolver.max_segment(); }

    //! Returns the channel at the frame's first sample, the offset's phase included.
    const link_state& start_frame(std::uint64_t frame, double path_gain, double noise_density = 0,
                                  double frequency_offset = 0);

    void process(span<const float> input, span<float> output);

private:
    link_state& redraw();

    fading_link d_link;
    int d_stride;
    std::int64_t d_frame_length;
    std::uint64_t d_frame = 0;
    //! In samples from the frame's start.
    std::int64_t d_position = 0;
    double d_noise_density = 0;
    convolver d_convolver;
    random_stream d_noise;
    double d_frequency_offset = 0;
    double d_phase = 0; //!< in cycles
};

} // namespace gr::coop
