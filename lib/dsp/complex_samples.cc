#include "dsp/complex_samples.h"

#include <volk/volk.h>

#include <array>
#include <numeric>

namespace gr::coop {

void rotate(span<sample> values, double phase, double frequency)
{
    if (phase != 0 || frequency != 0)
        rotate(values.data(), 0, phase, frequency, values);
}

void add_to(span<sample> sum, const sample* more)
{
    volk_32fc_x2_add_32fc(sum.data(), sum.data(), more, sum.size());
}

void scale(span<sample> values, double factor)
{
    float* floats = as_floats(values).data();
    volk_32f_s32f_multiply_32f(floats, floats, static_cast<float>(factor), 2 * values.size());
}

void scale_each(span<sample> output, const sample* input, const float* factors)
{
    volk_32fc_32f_multiply_32fc(output.data(), input, factors, output.size());
}

void conjugate(span<sample> values, float factor)
{
    sample* all = values.data();
    for (std::size_t i = 0, count = values.size(); i < count; ++i)
        all[i] = {factor * all[i].real(), -factor * all[i].imag()};
}

double energy_of(span<const sample> values)
{
    // Separate sums do not wait for each other.
    constexpr std::size_t lanes = 8;
    std::array<double, lanes> sums{};
    const float* floats = as_const_floats(values).data();
    const std::size_t whole = 2 * values.size() / lanes * lanes;
    for (std::size_t i = 0; i < whole; i += lanes)
        for (std::size_t lane = 0; lane < lanes; ++lane)
            sums[lane] += static_cast<double>(floats[i + lane]) * floats[i + lane];
    for (const sample value : values.subspan(whole / 2))
        sums[0] += std::norm(value);
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

} // namespace gr::coop
