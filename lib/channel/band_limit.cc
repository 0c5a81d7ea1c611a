#include "channel/band_limit.h"

#include "dsp/constants.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace gr::coop {
namespace {

constexpr int delay_steps = 512;
using sinc_taps = std::array<float, 2 * ray_half_width + 1>;

double windowed_sinc(double x)
{
    constexpr double kaiser_beta = 5.5; // Flat within 0.05 dB up to 0.44 of the sample rate.
    const double edge = x / ray_half_width;
    if (std::abs(edge) >= 1)
        return 0;
    const double window = std::cyl_bessel_i(0, kaiser_beta * std::sqrt(1 - edge * edge)) /
                          std::cyl_bessel_i(0, kaiser_beta);
    return x == 0 ? 1 : window * std::sin(pi * x) / (pi * x);
}

const std::vector<sinc_taps>& fractional_delays()
{
    static const auto table = [] {
        std::vector<sinc_taps> rows(delay_steps);
        for (int step = 0; step < delay_steps; ++step)
            for (int k = 0; k < length(rows[step]); ++k)
                rows[step][k] = static_cast<float>(
                    windowed_sinc(k - ray_half_width - 1.0 * step / delay_steps));
        return rows;
    }();
    return table;
}

} // namespace

void add_band_limited_ray(double delay, std::complex<float> amplitude,
                          span<std::complex<float>> taps)
{
    const long steps = std::lround(delay * delay_steps);
    const long first = steps / delay_steps;
    const sinc_taps& shape = fractional_delays()[steps % delay_steps];
    const long count = std::min<long>(length(shape), length(taps) - first);
    std::complex<float>* const all = taps.data();
    for (long k = 0; k < count; ++k)
        all[first + k] += amplitude * shape[k];
}

} // namespace gr::coop
