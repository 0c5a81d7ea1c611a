#include "channel/waveform_channel.h"

#include "dsp/complex_samples.h"

#include <cmath>

namespace gr::coop {

waveform_channel::waveform_channel(const fading_model::sptr& model, const std::string& transmitter,
                                   const std::string& receiver, std::uint64_t seed)
    : d_link(model, transmitter, receiver, seed),
      d_stride(floats_per_sample(model->passband())),
      d_convolver(model->max_taps(), model->passband()),
      d_noise(seed, "noise/" + transmitter + "/" + receiver)
{
}

const link_state& waveform_channel::start_frame(std::uint64_t frame, double path_gain,
                                                double noise_density, double frequency_offset)
{
    link_state& link = d_link.draw(frame, path_gain, noise_density);
    d_convolver.set_taps(link.taps);
    d_noise.restart(frame);
    d_noise_deviation = static_cast<float>(std::sqrt(noise_density / 2));
    d_frequency_offset = frequency_offset;
    const gr_complex turned = phasor(d_phase);
    for (auto& tap : link.taps)
        tap *= turned;
    return link;
}

void waveform_channel::process(span<const float> input, span<float> output)
{
    const std::size_t most = segment() * d_stride;
    for (std::size_t done = 0; done < input.size(); done += most) {
        const std::size_t count = std::min(most, input.size() - done);
        const span<float> faded = d_convolver.filter(input.subspan(done, count));
        // Each segment starts from a phase kept in double, so that float errors cannot pile up.
        rotate({reinterpret_cast<sample*>(faded.data()), count / 2}, d_phase, d_frequency_offset);
        d_phase = std::fmod(d_phase + d_frequency_offset * static_cast<double>(count) / 2, 1.0);
        if (d_noise_deviation > 0)
            d_noise.add_gaussian(faded, d_noise_deviation, output.subspan(done, count));
        else
            std::copy_n(faded.data(), count, output.subspan(done, count).data());
    }
}

} // namespace gr::coop
