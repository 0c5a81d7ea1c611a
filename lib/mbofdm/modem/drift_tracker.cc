#include "mbofdm/modem/drift_tracker.h"

#include <cmath>

namespace gr::coop::mbofdm {

drift_tracker::drift_tracker(double time) : d_time(time)
{
    // What a preamble leaves in doubt at a low SNR, and two clocks of 20 ppm.
    constexpr std::array<double, 4> deviations{0.05, 6e-5, 0.01, 4e-5};
    for (int i = 0; i < 4; ++i)
        d_covariance[i][i] = deviations[i] * deviations[i];
}

void drift_tracker::advance_to(double time)
{
    constexpr double phase_noise_per_sample = 1e-7;
    const double step = time - d_time;
    d_time = time;
    for (const int value : {0, 2}) {
        d_state[value] += step * d_state[value + 1];
        for (int i = 0; i < 4; ++i)
            d_covariance[value][i] += step * d_covariance[value + 1][i];
        for (auto& row : d_covariance)
            row[value] += step * row[value + 1];
    }
    d_covariance[0][0] += step * phase_noise_per_sample;
}

void drift_tracker::measure(double phase_weight, double delay_weight, double value,
                            double information)
{
    if (!std::isfinite(value) || !std::isfinite(information) || !std::isfinite(delay_weight) ||
        information <= 0)
        return;
    std::array<double, 4> spread{};
    for (int i = 0; i < 4; ++i)
        spread[i] = d_covariance[i][0] * phase_weight + d_covariance[i][2] * delay_weight;
    const double variance = spread[0] * phase_weight + spread[2] * delay_weight + 1 / information;
    const double surprise = value - d_state[0] * phase_weight - d_state[2] * delay_weight;
    for (int i = 0; i < 4; ++i) {
        d_state[i] += spread[i] * surprise / variance;
        for (int k = 0; k < 4; ++k)
            d_covariance[i][k] -= spread[i] * spread[k] / variance;
    }
}

} // namespace gr::coop::mbofdm
