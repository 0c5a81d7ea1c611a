#include "ppm/rake.h"

#include "dsp/constants.h"
#include "dsp/require.h"
#include "dsp/samples_simd.h"

namespace gr::coop {

rake::rake(const ppm_format& format, int fingers, const std::string& kind)
    : d_format(format),
      d_outputs(format.rake_outputs(fingers)),
      d_selective(one_of("rake", kind, {"partial", "selective"}) == 1),
      d_delays(fingers),
      d_autocorrelation(2 * format.samples_per_pulse() - 1)
{
    const auto& pulse = format.pulse_samples();
    for (int i = 0; i < length(pulse); ++i)
        for (int j = 0; j < length(pulse); ++j)
            d_autocorrelation[i - j + length(pulse) - 1] += pulse[i] * pulse[j];
    for (int finger = 0; finger < fingers; ++finger)
        d_delays[finger] = finger * finger_width();
}

int rake::taps_in_reach(int first_arrival) const
{
    return d_selective ? d_format.samples_per_symbol()
                       : first_arrival + length(d_delays) * finger_width();
}

void rake::lock(link_states& links, std::optional<std::string_view> wanted)
{
    const int fingers = length(d_delays);
    const int symbol = d_format.samples_per_symbol();
    const auto is_wanted = [&](const link_state& link) {
        return !wanted || link.transmitter == *wanted;
    };

    if (d_selective) {
        std::vector<float> energies(symbol - finger_width() + 1);
        for (const auto& link : links)
            if (is_wanted(link))
                add_finger_energies(link, energies);
        d_delays = best_spaced_places(energies, fingers, finger_width());
    } else {
        int first = symbol - fingers * finger_width();
        for (const auto& link : links)
            if (is_wanted(link))
                first = std::min(first, link.first_arrival);
        for (int finger = 0; finger < fingers; ++finger)
            d_delays[finger] = first + finger * finger_width();
    }
    for (auto& link : links)
        fill_response(link);
}

void rake::correlate(span<const float> symbol, span<float> outputs) const
{
    const int stride = floats_per_sample(d_format.passband());
    float* output = outputs.data();
    for (const int delay : d_delays) {
        for (int part = 0; part < stride; ++part) {
            const float* sample = &symbol[delay * stride + part];
            for (int position = 0; position < d_format.ppm(); ++position) {
                float sum = 0;
                for (const float weight : d_format.pulse_samples()) {
                    sum += weight * *sample;
                    sample += stride;
                }
                *output++ = finite_or_zero(sum);
            }
        }
    }
}

// What a correlator at `delay` makes of a unit pulse sent at 0: the paper's h(delay).
std::complex<float> rake::pulse_response(const link_state& link, int delay) const
{
    const int first = delay + 1 - d_format.samples_per_pulse();
    const int end = std::min(first + length(d_autocorrelation), length(link.taps));
    std::complex<float> sum = 0;
    for (int tap = std::max(first, 0); tap < end; ++tap)
        sum += link.taps[tap] * d_autocorrelation[tap - first];
    return sum;
}

void rake::add_finger_energies(const link_state& link, std::vector<float>& energies) const
{
    const int positions = d_format.ppm();
    const int step = d_format.samples_per_pulse();
    const int reach = (positions - 1) * step;
    std::vector<float> power(energies.size() + 2 * reach);
    for (int i = 0; i < length(power); ++i)
        power[i] = std::norm(pulse_response(link, i - reach));
    // A finger's M x M response holds the value `shift` positions away M - |shift| times.
    for (int shift = 1 - positions; shift < positions; ++shift) {
        const auto times = static_cast<float>(positions - std::abs(shift));
        for (int delay = 0; delay < length(energies); ++delay)
            energies[delay] += times * power[delay + reach + shift * step];
    }
}

void rake::fill_response(link_state& link) const
{
    const int positions = d_format.ppm();
    const int finger_size = positions * positions;
    link.response.resize(d_outputs * positions);
    float* finger = link.response.data();
    for (const int delay : d_delays) {
        for (int shift = 1 - positions; shift < positions; ++shift) {
            const auto value = pulse_response(link, delay + shift * d_format.samples_per_pulse());
            for (int row = std::max(shift, 0); row < positions + std::min(shift, 0); ++row) {
                const int entry = row * positions + row - shift;
                finger[entry] = value.real();
                if (d_format.passband())
                    finger[finger_size + entry] = value.imag();
            }
        }
        finger += finger_size * floats_per_sample(d_format.passband());
    }
}

std::vector<int> best_spaced_places(span<const float> scores, int count, int width)
{
    // best[n][p] is the largest sum of n places from p on, and negative where they do not fit.
    const int places = length(scores);
    std::vector<std::vector<double>> best(count + 1, std::vector<double>(places + width, -1));
    std::fill(best[0].begin(), best[0].end(), 0);
    for (int n = 1; n <= count; ++n) {
        for (int p = places - 1; p >= 0; --p) {
            const double rest = best[n - 1][p + width];
            best[n][p] = std::max(best[n][p + 1], rest < 0 ? -1 : rest + finite_or_zero(scores[p]));
        }
    }
    std::vector<int> chosen;
    for (int n = count, p = 0; n > 0; --n, p += width) {
        while (best[n - 1][p + width] + finite_or_zero(scores[p]) < best[n][p])
            ++p;
        chosen.push_back(p);
    }
    return chosen;
}

} // namespace gr::coop
