#include "mbofdm/modem/filter_bank.h"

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

void band_splitter::restart()
{
    d_waiting.restart(-splitter_history);
    std::fill_n(d_waiting.extend(splitter_history), splitter_history, 0);
    d_done = 0;
}

int band_splitter::ready() const
{
    return static_cast<int>(d_waiting.end() - d_done) / (wide_factor * step) * step;
}

int band_splitter::push(span<const sample> wide)
{
    d_waiting.append(wide);
    return ready();
}

void band_splitter::pop(const std::array<sample*, bands_in_group>& bands)
{
    // In pieces that stay in the nearest cache.
    constexpr int piece = 56 * step;
    for (int done = 0, total = ready(); done < total; done += piece) {
        const int count = std::min(piece, total - done);
        filter_phases(count);
        // Each band is one bin of a DFT over the four phases.
        const auto& [a, b, c, d] = d_filtered;
        for (int n = 0; bands[0] != nullptr && n < count; ++n)
            bands[0][done + n] = 0.25F * (a[n] - c[n] + times_j(b[n] - d[n]));
        for (int n = 0; bands[1] != nullptr && n < count; ++n)
            bands[1][done + n] = 0.25F * (a[n] + c[n] + b[n] + d[n]);
        for (int n = 0; bands[2] != nullptr && n < count; ++n)
            bands[2][done + n] = 0.25F * (a[n] - c[n] - times_j(b[n] - d[n]));
    }
    d_waiting.forget_before(d_done - splitter_history);
}

void band_splitter::filter_phases(int count)
{
    const sample* wide = d_waiting.at(d_done - splitter_history);
    d_done += wide_factor * count;
    d_phase.resize(count + phase_taps - 1);
    for (int phase = 0; phase < wide_factor; ++phase) {
        d_filtered[phase].resize(count);
        samples& to = phase == 0 ? d_filtered[0] : d_phase;
        const sample* from = wide + (phase == 0 ? wide_factor * filter_delay : phase);
        for (int n = 0, size = length(to); n < size; ++n)
            to[n] = from[wide_factor * n];
        if (phase > 0)
            correlate_with_real_taps(as_floats(d_phase).data(), quarter_shift(-phase),
                                     as_floats(d_filtered[phase]));
    }
}

} // namespace gr::coop::mbofdm
