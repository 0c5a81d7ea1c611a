#include "channel/waveform_channel.h"

#include "dsp/constants.h"

#include <volk/volk.h>

#include <cmath>

namespace gr::coop {
namespace {

gr_complex phasor(double cycles) { return gr_complex(std::polar(1.0, 2 * pi * cycles)); }

} // namespace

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
        if (d_frequency_offset != 0 || d_phase != 0)
            rotate(faded);
        if (d_noise_deviation > 0)
            d_noise.add_gaussian(faded, d_noise_deviation, output.subspan(done, count));
        else
            std::copy_n(faded.data(), count, output.subspan(done, count).data());
    }
}

void waveform_channel::rotate(span<float> samples)
{
    const int count = length(samples) / 2;
    auto* values = reinterpret_cast<gr_complex*>(samples.data());
    // Each segment starts from a phase kept in double, so that float errors cannot pile up.
    gr_complex start = phasor(d_phase);
    volk_32fc_s32fc_x2_rotator_32fc(values, values, phasor(d_frequency_offset), &start, count);
    d_phase = std::fmod(d_phase + d_frequency_offset * count, 1.0);
}

} // namespace gr::coop
