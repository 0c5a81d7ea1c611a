#include "mbofdm/modem/preamble_search.h"

#include "mbofdm/modem/tones_simd.h"

namespace gr::coop::mbofdm {
namespace {

constexpr int steps_per_symbol = 3;
constexpr int step_length = symbol_length / steps_per_symbol;
constexpr int preamble_steps = sync_symbols * steps_per_symbol;
// A better match may come until the header has arrived.
constexpr int patience_steps = (payload_start - sync_symbols) * steps_per_symbol;
// Room for a burst preamble's missing half, and for a start that is seen early.
constexpr int steps_before = (burst_sync_symbols + 1) * steps_per_symbol;
// Noise alone passes at one step in e^14.
constexpr float least_strength = 14;

int shortest_lag(const std::array<int, 6>& pattern)
{
    return pattern[0] == pattern[1] || pattern[1] == pattern[2] ? 1
           : pattern[0] == pattern[2]                           ? 2
                                                                : 3;
}

} // namespace

preamble_search::preamble_search(const mbofdm_format& format)
    : d_bands(format.bands()), d_lag(shortest_lag(format.pattern()))
{
    const auto& cover = format.sequences().cover;
    for (int symbol = d_lag; symbol < sync_symbols; ++symbol) {
        const int band = format.pattern()[symbol % 6];
        const auto sign = static_cast<float>(cover[symbol] * cover[symbol - d_lag]);
        if (band == format.pattern()[(symbol - d_lag) % 6])
            d_terms.push_back({band, symbol * steps_per_symbol, {{sign, sign, 1, 0}}});
    }
    restart(0);
}

void preamble_search::restart(std::int64_t index)
{
    d_origin = index - steps_before * step_length;
    d_next_candidate = 0;
    d_best.reset();
    for (const int band : d_bands) {
        d_steps[band].assign(steps_before, {});
        d_symbols[band].assign(steps_before - steps_per_symbol + 1, {});
    }
}

std::int64_t preamble_search::oldest() const
{
    return d_origin + (d_best ? d_best->candidate : d_next_candidate) * step_length -
           2 * symbol_length;
}

std::optional<preamble_search::detection> preamble_search::search(const band_input& input)
{
    constexpr int kept_steps = 4096;
    const auto& steps = d_steps[d_bands[0]];
    while (!d_best || d_next_candidate < d_best->candidate + patience_steps) {
        if (length(steps) >= d_next_candidate + preamble_steps) {
            judge(d_next_candidate++);
            continue;
        }
        if (d_origin + (length(steps) + 1) * step_length > input.end())
            return std::nullopt;
        if ((d_best ? d_best->candidate : d_next_candidate) > kept_steps) {
            for (auto* sums : {&d_steps, &d_symbols})
                for (const int band : d_bands)
                    (*sums)[band].erase((*sums)[band].begin(), (*sums)[band].begin() + kept_steps);
            d_origin += kept_steps * step_length;
            d_next_candidate -= kept_steps;
            if (d_best)
                d_best->candidate -= kept_steps;
        }
        measure_step(input);
    }
    const match best = *std::exchange(d_best, std::nullopt);
    d_next_candidate = best.candidate + steps_per_symbol;
    const double ambiguity = 1.0 / (d_lag * symbol_length);
    return detection{d_origin + best.candidate * step_length,
                     std::arg(best.sum) / (2 * pi) * ambiguity, ambiguity};
}

void preamble_search::measure_step(const band_input& input)
{
    for (const int band : d_bands) {
        auto& steps = d_steps[band];
        const std::int64_t first = d_origin + length(steps) * step_length;
        products step{};
        for (int antenna = 0; antenna < input.antennas(); ++antenna) {
            const lag_sums sums =
                sum_at_lag({input.at(antenna, band, first), step_length}, d_lag * symbol_length);
            step.values[0] += sums.product.real();
            step.values[1] += sums.product.imag();
            step.values[3] += sums.energy;
        }
        // With the mean of both energies, a signal that starts after silence is no match.
        const float mean =
            (step.values[3] + steps[steps.size() - d_lag * steps_per_symbol].values[3]) / 2;
        step.values[2] = mean * mean / static_cast<float>(step_length * input.antennas());
        products symbol = step;
        for (int back = 1; back < steps_per_symbol; ++back)
            for (int i = 0; i < 4; ++i)
                symbol.values[i] += steps[steps.size() - back].values[i];
        steps.push_back(step);
        d_symbols[band].push_back(symbol);
    }
}

void preamble_search::judge(int candidate)
{
    products total{};
    for (const auto& [band, step, weights] : d_terms)
        for (int i = 0; i < 4; ++i)
            total.values[i] += weights.values[i] * d_symbols[band][candidate + step].values[i];
    const sample sum(total.values[0], total.values[1]);
    const float strength = std::norm(sum) / (total.values[2] + 1e-37F);
    if (strength > (d_best ? d_best->strength : least_strength))
        d_best = match{candidate, strength, sum};
}

} // namespace gr::coop::mbofdm
