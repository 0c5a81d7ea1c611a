#include "mbofdm/filter_bank.h"

#include "dsp/band_limit.h"
#include "dsp/samples_simd.h"

#include <algorithm>

namespace gr::coop::mbofdm {
namespace {

constexpr int phase_taps = 2 * filter_delay + 1;
constexpr int splitter_history = (phase_taps - 1) * wide_factor;

//! The filter that reads a band `quarters` / 4 of a sample after its middle tap, from -3 to 3.
const std::array<float, phase_taps>& quarter_shift(int quarters)
{
    static const auto filters = [] {
        std::array<std::array<float, phase_taps>, 2 * wide_factor - 1> made{};
        for (int i = 0; i < length(made); ++i)
            for (int k = 0; k < phase_taps; ++k)
                made[i][k] = static_cast<float>(
                    windowed_sinc(k - filter_delay - (i - 3.0) / wide_factor, 1, filter_delay));
        return made;
    }();
    return filters[quarters + 3];
}

sample times_j(sample value) { return {-value.imag(), value.real()}; }

} // namespace

void band_merger::raise(const sample* symbol, int band, sample* wide)
{
    std::copy_n(symbol, symbol_length, &d_padded[2 * filter_delay]);
    for (int phase = 0; phase < wide_factor; ++phase) {
        if (phase == 0)
            std::copy_n(&d_padded[filter_delay], symbol_length, d_phase.begin());
        else
            correlate_with_real_taps(as_floats(d_padded).data(), quarter_shift(phase),
                                     as_floats(d_phase));
        constexpr std::array<sample, 4> quarter_turns{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
        const sample turn = quarter_turns[(band - 1) * phase & 3];
        for (int n = 0; n < symbol_length; ++n)
            wide[wide_factor * n + phase] = turn * d_phase[n];
    }
}

void band_splitter::restart() { d_waiting.assign(splitter_history, 0); }

int band_splitter::ready() const
{
    return (length(d_waiting) - splitter_history) / (wide_factor * step) * step;
}

int band_splitter::push(span<const sample> wide)
{
    d_waiting.insert(d_waiting.end(), wide.data(), wide.data() + wide.size());
    return ready();
}

void band_splitter::pop(const std::array<sample*, bands_in_group>& bands)
{
    const int count = ready();
    d_phase.resize(count + phase_taps - 1);
    for (int phase = 0; phase < wide_factor; ++phase) {
        for (int n = 0; n < length(d_phase); ++n)
            d_phase[n] = d_waiting[wide_factor * n + phase];
        d_filtered[phase].resize(count);
        if (phase == 0)
            std::copy_n(&d_phase[filter_delay], count, d_filtered[0].begin());
        else
            correlate_with_real_taps(as_floats(d_phase).data(), quarter_shift(-phase),
                                     as_floats(d_filtered[phase]));
    }
    d_waiting.erase(d_waiting.begin(), d_waiting.begin() + wide_factor * count);

    // Each band is one bin of a DFT over the four phases.
    const auto& [a, b, c, d] = d_filtered;
    for (int n = 0; bands[0] != nullptr && n < count; ++n)
        bands[0][n] = 0.25F * (a[n] - c[n] + times_j(b[n] - d[n]));
    for (int n = 0; bands[1] != nullptr && n < count; ++n)
        bands[1][n] = 0.25F * (a[n] + c[n] + b[n] + d[n]);
    for (int n = 0; bands[2] != nullptr && n < count; ++n)
        bands[2][n] = 0.25F * (a[n] - c[n] - times_j(b[n] - d[n]));
}

} // namespace gr::coop::mbofdm
