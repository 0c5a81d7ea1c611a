#include "ppm/pulse.h"

#include "dsp/constants.h"
#include "dsp/require.h"
#include "dsp/samples_simd.h"

#include <algorithm>
#include <cmath>

namespace gr::coop {

std::vector<float> sample_pulse(const std::string& shape, int samples_per_pulse)
{
    const int derivative = one_of("pulse", shape, {"gaussian", "monocycle", "doublet"});
    std::vector<float> samples(in_range("samples_per_pulse", samples_per_pulse, 4, 64));
    double energy = 0;
    for (int i = 0; i < samples_per_pulse; ++i) {
        // A quarter of a sample off the centre, the nearest aliases cancel in the pulse's
        // autocorrelation. A symmetric grid of four samples would move a Rake's energy by 4%.
        const double x = 6 * ((i + 0.25) / samples_per_pulse - 0.5);
        const std::array<double, 3> hermite{1, -x, 1 - x * x};
        samples[i] = static_cast<float>(hermite[derivative] * std::exp(-x * x / 2));
        energy += samples[i] * samples[i];
    }
    for (auto& sample : samples)
        sample /= static_cast<float>(std::sqrt(energy));
    return samples;
}

void shape_symbol(const ppm_format& format, span<const float> amplitudes, span<float> waveform)
{
    const int stride = floats_per_sample(format.passband());
    float* next = waveform.data();
    std::fill_n(next, waveform.size(), 0);
    for (const float amplitude : amplitudes) {
        for (const float sample : format.pulse_samples()) {
            *next = finite_or_zero(amplitude) * sample;
            next += stride;
        }
    }
}

int floats_per_symbol(const ppm_format& format)
{
    return format.samples_per_symbol() * floats_per_sample(format.passband());
}

} // namespace gr::coop
