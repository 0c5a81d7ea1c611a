#include "channel/waveform_channel.h"

#include "dsp/complex_samples.h"

#include <cmath>

namespace gr::coop {

waveform_channel::waveform_channel(const fading_model::sptr& model, const std::string& transmitter,
                                   const std::string& receiver, std::uint64_t seed,
                                   std::int64_t frame_length)
    : d_link(model, transmitter, receiver, seed),
      d_stride(floats_per_sample(model->passband())),
      d_frame_length(frame_length),
      d_convolver(model->max_taps(), model->passband()),
      d_noise(seed, "noise/" + transmitter + "/" + receiver)
{
}

const link_state& waveform_channel::start_frame(std::uint64_t frame, double path_gain,
                                                double noise_density, double frequency_offset)
{
    d_frame = frame;
    d_position = 0;
    d_link.set_levels(path_gain, noise_density);
    d_noise_density = noise_density;
    d_frequency_offset = frequency_offset;
    d_noise.restart(frame);
    link_state& link = redraw();
    const gr_complex turned = phasor(d_phase);
    for (auto& tap : link.taps)
        tap *= turned;
    return link;
}

link_state& waveform_channel::redraw()
{
    const double time = static_cast<double>(d_frame) * static_cast<double>(d_frame_length) +
                        static_cast<double>(d_position);
    link_state& link = d_link.draw(d_frame, time);
    d_convolver.set_taps(link.taps);
    return link;
}

void waveform_channel::process(span<const float> input, span<float> output)
{
    const int steady = d_link.steady_samples();
    const auto deviation = static_cast<float>(std::sqrt(d_noise_density / 2));
    for (std::size_t done = 0, count = 0; done < input.size(); done += count) {
        if (d_position > 0 && d_position % steady == 0)
            redraw();
        const auto most = std::min<std::size_t>(segment(), steady - d_position % steady);
        count = std::min(most * d_stride, input.size() - done);
        d_position += static_cast<int>(count) / d_stride;
        const span<float> faded = d_convolver.filter(input.subspan(done, count));
        // Each segment starts from a phase kept in double, so that float errors cannot pile up.
        rotate({reinterpret_cast<sample*>(faded.data()), count / 2}, d_phase, d_frequency_offset);
        d_phase = std::fmod(d_phase + d_frequency_offset * static_cast<double>(count) / 2, 1.0);
        if (deviation > 0)
            d_noise.add_gaussian(faded, deviation, output.subspan(done, count));
        else
            std::copy_n(faded.data(), count, output.subspan(done, count).data());
    }
}

} // namespace gr::coop
