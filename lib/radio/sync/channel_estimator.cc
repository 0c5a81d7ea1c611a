#include "radio/sync/channel_estimator.h"

#include <volk/volk.h>

#include <algorithm>
#include <numeric>

namespace gr::coop {

channel_estimator::channel_estimator(const frame_layout& layout)
    : d_period(layout.period()),
      d_amplitude(layout.training_amplitude()),
      d_fft(d_period, true),
      d_spectrum(d_period)
{
}

channel_estimate channel_estimator::estimate(samples& received, int periods,
                                             const training_sequence& sequence,
                                             double noise_density)
{
    for (int i = 1; i <= periods; ++i)
        add_to(span(received).first(d_period), &received[i * d_period]);
    d_fft.forward(received, d_spectrum);
    volk_32fc_x2_multiply_conjugate_32fc(d_spectrum.data(), d_spectrum.data(),
                                         sequence.spectrum.data(), d_period);
    scale(d_spectrum, 1 / (periods * d_amplitude * std::pow(d_period, 1.5)));
    channel_estimate result{samples(d_period), noise_density * (periods + 1) /
                                                   (d_period * std::pow(periods * d_amplitude, 2))};
    d_fft.inverse(d_spectrum, result.taps);
    return result;
}

samples without_noise(const samples& taps, double noise_per_tap)
{
    constexpr int reach = 6;
    const int count = length(taps);
    std::vector<float> power(count + 2 * reach), nearby(count);
    std::transform(taps.begin(), taps.end(), power.begin() + reach,
                   [](sample tap) { return std::norm(tap); });
    std::copy_n(&power[count], reach, power.begin());
    std::copy_n(&power[reach], reach, &power[count + reach]);
    // The noise is overstated, so that chance peaks get none.
    const auto noise = static_cast<float>(1.5 * (2 * reach + 1) * noise_per_tap + 1e-37);
    for (int tap = 0; tap < count; ++tap)
        nearby[tap] = std::accumulate(&power[tap], &power[tap] + 2 * reach + 1, 0.0F);
    for (float& gain : nearby)
        gain = 1 - noise / std::max(gain, noise);
    samples kept(count);
    scale_each(kept, taps.data(), nearby.data());
    return kept;
}

} // namespace gr::coop
