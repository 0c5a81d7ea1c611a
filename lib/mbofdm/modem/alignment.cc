#include "mbofdm/modem/alignment.h"

#include <volk/volk.h>

#include <numeric>

namespace gr::coop::mbofdm {
namespace {

constexpr int window_length = 256;
constexpr int window_lead = 46;
constexpr int last_start = window_length - 176;

//! In cycles per sample: from about one tone, to where the outer tones leave their band.
double largest_offset(double band_rate)
{
    // Two radios of 2.5 ppm each, at up to 3.6 GHz.
    constexpr double largest_hz = 18e3;
    return std::clamp(largest_hz / band_rate, 0.0075, 0.055);
}

sample overlap_of(const samples& later, const samples& earlier)
{
    sample sum;
    volk_32fc_x2_conjugate_dot_prod_32fc(&sum, &later[48], &earlier[48], fft_size);
    return sum;
}

} // namespace

int best_window(span<const float> power, int last)
{
    // Its round shoulders put a short response in the middle, clear of its own ripples.
    static const auto weights = [] {
        std::array<float, suffix_length + 1> made{};
        for (int k = 0; k <= suffix_length; ++k)
            made[k] = static_cast<float>(1 - std::pow((k - suffix_length / 2.0) / 20, 12));
        return made;
    }();
    std::vector<float> sums(last + 1);
    for (int k = 0; k <= suffix_length; ++k) {
        const float* from = power.subspan(k, last + 1).data();
        for (int first = 0; first <= last; ++first)
            sums[first] += weights[k] * from[first];
    }
    return std::max_element(sums.begin(), sums.end()) - sums.begin();
}

aligner::aligner(const mbofdm_format& format, int antennas)
    : d_format(format),
      d_fft(window_length, true),
      d_reference(window_length),
      d_time(window_length),
      d_spectrum(window_length),
      d_power(fft_size)
{
    for (int antenna = 0; antenna < antennas; ++antenna)
        for (const int band : format.bands())
            d_found.paths.push_back({antenna, band, 0, samples(window_length), 0});
    d_groups.resize(d_found.paths.size());
    std::copy_n(format.sequences().sync.begin(), fft_size, d_time.begin());
    d_fft.forward(d_time, d_reference);
    scale(d_reference, 1.0 / (window_length * symbol_length));
}

const alignment& aligner::align(const band_input& input,
                                const preamble_search::detection& detection, double band_rate)
{
    const std::int64_t first = detection.start - window_lead;
    d_found.frequency = detection.frequency;
    sum_groups(input, first);
    d_found.frequency += join_groups();
    const double rest =
        whole_turns(detection.ambiguity, largest_offset(band_rate)) * detection.ambiguity;
    d_found.frequency += rest;

    std::fill(d_power.begin(), d_power.end(), 0);
    for (const auto& path : d_found.paths)
        add_delay_profile(path.mean, d_found.frequency);
    d_found.lead = best_window(d_power, last_start);
    d_found.start = first + d_found.lead;
    d_found.arrival = first + (std::max_element(d_power.begin(), d_power.end()) - d_power.begin());
    // The search's ambiguity is a whole turn between a band's symbols, but not before its first.
    const auto& pattern = d_format.pattern();
    for (auto& path : d_found.paths)
        if (const int symbol =
                std::find(pattern.begin(), pattern.end(), path.band) - pattern.begin();
            symbol > 0)
            rotate(path.mean, -rest * symbol * symbol_length, 0);
    return d_found;
}

void aligner::sum_groups(const band_input& input, std::int64_t first)
{
    const sample step = phasor(-d_found.frequency * symbol_length);
    for (int i = 0; i < length(d_groups); ++i) {
        auto& path = d_found.paths[i];
        constexpr int half = burst_sync_symbols * symbol_length;
        path.dc_offset =
            sum_of({input.at(path.antenna, path.band, first + half), half}) / (1.0F * half);
        for (auto& group : d_groups[i])
            silence(room_in(group, window_length).data(), window_length);
        sample turn = 1;
        for (int symbol = 0; symbol < sync_symbols; ++symbol, turn *= step)
            if (d_format.pattern()[symbol % 6] == path.band)
                add_scaled(d_groups[i][symbol / block_symbols],
                           input.at(path.antenna, path.band, first + symbol * symbol_length),
                           path.dc_offset,
                           turn * static_cast<float>(d_format.sequences().cover[symbol]));
    }
}

// Returns how much faster the carrier turns than the groups were summed for.
double aligner::join_groups()
{
    std::array<sample, groups - 1> turns{};
    for (const auto& sums : d_groups)
        for (int i = 0; i < groups - 1; ++i)
            turns[i] += overlap_of(sums[i + 1], sums[i]);
    d_found.short_preamble =
        !((turns[0] * std::conj(turns[2])).real() > 0.3F * std::norm(turns[2]));
    const double turn =
        std::arg(d_found.short_preamble ? turns[2] : turns[0] + turns[1] + turns[2]) / (2 * pi);

    const int first = d_found.short_preamble ? groups / 2 : 0;
    const auto& pattern = d_format.pattern();
    for (int i = 0; i < length(d_groups); ++i) {
        auto& path = d_found.paths[i];
        const int count = std::count(pattern.begin(), pattern.end(), path.band);
        double middle = 0;
        for (int symbol = 0; symbol < block_symbols; ++symbol)
            middle += pattern[symbol] == path.band ? 1.0 * symbol / (block_symbols * count) : 0;
        path.symbols = (groups - first) * count;
        silence(path.mean.data(), window_length);
        for (int group = first; group < groups; ++group)
            add_scaled(path.mean, d_groups[i][group].data(), 0,
                       phasor(-turn * (group + middle)) / (1.0F * path.symbols));
    }
    return turn / (block_symbols * symbol_length);
}

// Within a symbol a wrong frequency blurs the delay profile, so the sharpest one tells the right
// one.
int aligner::whole_turns(double ambiguity, double largest)
{
    const auto& paths = d_found.paths;
    const auto strongest =
        std::max_element(paths.begin(), paths.end(), [](const auto& a, const auto& b) {
            return overlap_of(a.mean, a.mean).real() < overlap_of(b.mean, b.mean).real();
        });
    const int range = static_cast<int>(std::lround(largest / ambiguity));
    int best = 0;
    double sharpest = 0;
    for (int turns = -range; turns <= range; ++turns) {
        std::fill(d_power.begin(), d_power.end(), 0);
        add_delay_profile(strongest->mean, d_found.frequency + turns * ambiguity);
        const double sharpness =
            energy_of({reinterpret_cast<const sample*>(d_power.data()), fft_size / 2});
        if (sharpness > sharpest) {
            sharpest = sharpness;
            best = turns;
        }
    }
    return best;
}

void aligner::add_delay_profile(const samples& mean, double frequency)
{
    rotate(mean.data(), 0, 0, -frequency, d_time);
    d_fft.forward(d_time, d_spectrum);
    volk_32fc_x2_multiply_conjugate_32fc(d_spectrum.data(), d_spectrum.data(), d_reference.data(),
                                         window_length);
    d_fft.inverse(d_spectrum, d_time);
    for (int lag = 0; lag < fft_size; ++lag)
        d_power[lag] += std::norm(d_time[lag]);
}

} // namespace gr::coop::mbofdm
