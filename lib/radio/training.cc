#include "radio/training.h"

#include "dsp/fft.h"
#include "dsp/random.h"

#include <algorithm>
#include <numeric>

namespace gr::coop {
namespace {

// CRC-4 with x^4 + x + 1.
int header_check(int number)
{
    int remainder = number << 4;
    for (int bit = 13; bit >= 4; --bit)
        remainder ^= (remainder >> bit & 1) * (0x13 << (bit - 4));
    return remainder;
}

} // namespace

training_sequence training_sequence::preamble(const frame_layout& layout)
{
    const int period = layout.period();
    const double slope = layout.is_second_hop() ? -0.5 : 0.5;
    training_sequence chirp{samples(period), samples(period)};
    for (int n = 0; n < period; ++n)
        chirp.time[n] = phasor(slope * n * n / period);
    fft_pair(period, true).forward(chirp.time, chirp.spectrum);
    scale(chirp.spectrum, 1 / std::sqrt(period));
    return chirp;
}

training_sequence training_sequence::pilot(const frame_layout& layout)
{
    return of_node(layout.period(), layout.is_second_hop() ? 1 : 0);
}

training_sequence training_sequence::of_node(int period, int node)
{
    training_sequence sequence{samples(period), samples(period)};
    random_stream random(0, "training", node);
    for (auto& bin : sequence.spectrum)
        bin = phasor(random.below(4) / 4.0);
    fft_pair(period, true).inverse(sequence.spectrum, sequence.time);
    scale(sequence.time, 1 / std::sqrt(period));
    return sequence;
}

std::array<int, frame_header::digits> frame_header::encode(int number)
{
    const int word = number << 4 | header_check(number);
    return {word / digit_values, word % digit_values};
}

std::optional<int> frame_header::decode(const std::array<int, digits>& values)
{
    const int number = (values[0] * digit_values + values[1]) >> 4;
    return encode(number) == values ? std::optional(number) : std::nullopt;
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
    // A Wiener gain, with the noise overstated so that chance peaks get none.
    const auto noise = static_cast<float>(1.5 * (2 * reach + 1) * noise_per_tap + 1e-37);
    for (int tap = 0; tap < count; ++tap)
        nearby[tap] = std::accumulate(&power[tap], &power[tap] + 2 * reach + 1, 0.0F);
    for (float& gain : nearby)
        gain = 1 - noise / std::max(gain, noise);
    samples kept(count);
    scale_each(kept, taps.data(), nearby.data());
    return kept;
}

std::optional<double> first_arrival_in(const samples& taps, double noise_per_tap)
{
    // Smoothing removes the ripples that band-limiting puts before a strong ray.
    constexpr double noise_gain = 70;
    std::vector<double> power(taps.size());
    for (int k = 2; k + 2 < length(taps); ++k)
        power[k] = std::norm(6.0F * taps[k] + 4.0F * (taps[k - 1] + taps[k + 1]) + taps[k - 2] +
                             taps[k + 2]);
    const double strongest = *std::max_element(power.begin(), power.end());
    const double threshold = std::max(16 * noise_gain * noise_per_tap, 0.01 * strongest);
    int tap =
        std::find_if(power.begin(), power.end(), [&](double value) { return value > threshold; }) -
        power.begin();
    if (tap == length(power))
        return std::nullopt;
    while (power[tap + 1] > power[tap])
        ++tap;
    return tap +
           peak_offset(std::sqrt(power[tap - 1]), std::sqrt(power[tap]), std::sqrt(power[tap + 1]));
}

double peak_offset(double before, double at, double after)
{
    const double curvature = 2 * at - before - after;
    return curvature > 0 ? std::clamp((after - before) / (2 * curvature), -0.5, 0.5) : 0;
}

} // namespace gr::coop
