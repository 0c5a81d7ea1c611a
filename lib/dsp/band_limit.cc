#include "dsp/band_limit.h"

#include "dsp/samples_simd.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace gr::coop {
namespace {

constexpr int delay_steps = 512;
using sinc_taps = std::array<float, 2 * ray_half_width + 1>;

const std::vector<sinc_taps>& fractional_delays()
{
    static const auto table = [] {
        std::vector<sinc_taps> rows(delay_steps);
        for (int step = 0; step < delay_steps; ++step)
            for (int k = 0; k < length(rows[step]); ++k)
                rows[step][k] = static_cast<float>(windowed_sinc(
                    k - ray_half_width - 1.0 * step / delay_steps, 1, ray_half_width));
        return rows;
    }();
    return table;
}

} // namespace

double windowed_sinc(double x, double bandwidth, int half_width)
{
    constexpr double kaiser_beta = 5.5;
    const double edge = x / half_width;
    if (std::abs(edge) >= 1)
        return 0;
    const double window = std::cyl_bessel_i(0, kaiser_beta * std::sqrt(1 - edge * edge)) /
                          std::cyl_bessel_i(0, kaiser_beta);
    return x == 0 ? bandwidth : window * std::sin(pi * bandwidth * x) / (pi * x);
}

void add_band_limited_ray(double delay, sample amplitude, span<sample> taps)
{
    const long steps = std::lround(delay * delay_steps);
    const long first = steps / delay_steps;
    const sinc_taps& shape = fractional_delays()[steps % delay_steps];
    const long count = std::min<long>(length(shape), length(taps) - first);
    sample* const all = taps.data();
    for (long k = 0; k < count; ++k)
        all[first + k] += amplitude * shape[k];
}

void resample(span<const sample> input, double position, double step, span<sample> output)
{
    // The delay drifts so slowly that one filter serves for a piece, within 0.02 samples.
    const int piece = static_cast<int>(0.004 / std::max(std::abs(step - 1), 1e-7)) / 32 * 32 + 32;
    for (int done = 0; done < length(output); done += piece) {
        const int count = std::min(piece, length(output) - done);
        const long steps =
            std::lround((position + done * step + (count - 1) * (step - 1) / 2) * delay_steps);
        const sinc_taps& shape = fractional_delays()[steps % delay_steps];
        const auto from =
            input.subspan(steps / delay_steps - ray_half_width, count + 2 * ray_half_width);
        const auto to = output.subspan(done, count);
        if (steps % delay_steps == 0)
            std::copy_n(&from[ray_half_width], count, to.data());
        else
            correlate_with_real_taps(as_const_floats(from).data(), shape, as_floats(to));
    }
}

} // namespace gr::coop
