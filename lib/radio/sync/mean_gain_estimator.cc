#include "radio/sync/mean_gain_estimator.h"

#include "dsp/require.h"

namespace gr::coop {

mean_gain_estimator::mean_gain_estimator(const frame_layout& layout, std::optional<double> gain_db)
    : d_is_given(gain_db || layout.radio().frame() == 1),
      d_lossless(std::pow(layout.radio().amplitude(), 2)),
      d_power_gain(std::pow(10, -in_range("gain_db", gain_db.value_or(0), -100, 100) / 10) *
                   d_lossless),
      d_fft(layout.period(), true),
      d_spectrum(layout.period())
{
}

void mean_gain_estimator::add(const channel_estimate& channel)
{
    if (d_is_given)
        return;
    d_taps = channel.taps;
    d_fft.forward(d_taps, d_spectrum);
    const int side = length(d_spectrum) / 4;
    const double heard =
        (energy_of(span(d_spectrum).first(side)) + energy_of(span(d_spectrum).last(side))) /
        (2 * side);
    const double noise = channel.noise_per_tap * length(d_spectrum);
    d_frames = std::min(d_frames + 1, remembered_frames);
    d_power_gain += (std::max(heard - noise, 0.01 * heard + 1e-30) - d_power_gain) / d_frames;
}

} // namespace gr::coop
