#include "radio/sync/preamble_detector.h"

#include <boost/math/special_functions/beta.hpp>
#include <volk/volk.h>

#include <numeric>

namespace gr::coop {
namespace {

constexpr int offsets_tried = 8;
constexpr int steps_per_window = 4;

} // namespace

preamble_detector::preamble_detector(const frame_layout& layout, double false_alarms)
    : d_period(layout.period()),
      d_window(d_period / window_steps * steps_per_window),
      d_shared_clock(layout.radio().shared_clock()),
      d_threshold(boost::math::ibetac_inv(d_window, d_period - d_window - 1,
                                          false_alarms / (offsets_tried * window_steps))),
      d_fft(d_period, true),
      d_chirp(training_sequence::preamble(layout)),
      d_tone_finder(d_period),
      d_scratch(d_period),
      d_spectrum(d_period)
{
    restart(0);
}

void preamble_detector::restart(std::int64_t time)
{
    d_next = time;
    d_best.reset();
    d_tones = {tone()};
    for (auto& [by_delay, products] : d_recent) {
        silence(room_in(by_delay, d_period).data(), d_period);
        products = {};
    }
}

std::optional<preamble_detector::detection> preamble_detector::search(const sample_history& history)
{
    // The test may pass before the whole preamble is in, so it waits for the strength to peak.
    while (!d_best || d_best->age < periods - 1) {
        if (d_next + d_period > history.end())
            return std::nullopt;
        take_period(history);
        test_last_periods();
    }
    // That covers the latest start that refine() can give, and the first pilot after it.
    if (d_best->time + (periods + 5) * d_period > history.end())
        return std::nullopt;
    return refine(history, std::exchange(d_best, std::nullopt)->time);
}

void preamble_detector::correlate(const sample_history& history, std::int64_t time,
                                  samples& by_delay)
{
    history.read(time, 0, d_scratch);
    d_fft.forward(d_scratch, d_spectrum);
    d_spectrum[0] = 0;
    if (d_tone_finder.may_have_tone(d_spectrum))
        remove_tones();
    volk_32fc_x2_multiply_conjugate_32fc(d_spectrum.data(), d_spectrum.data(),
                                         d_chirp.spectrum.data(), d_period);
    d_fft.inverse(d_spectrum, by_delay);
}

void preamble_detector::remove_tones()
{
    // Their frequencies are kept for a while, since finding them is the larger part of the work.
    constexpr int lifetime = 64;
    if (d_tones.size() == 1 || ++d_tones_age == lifetime ||
        length(d_tones) == tone_finder::most_tones) {
        d_tones.resize(1);
        d_tones_age = 0;
    }
    d_tone_finder.find(d_scratch, d_tones, 1e-4 * energy_of(d_scratch) / d_period);
    if (d_tones.size() == 1)
        return;
    subtract_tones(d_tones, 0, d_scratch);
    d_fft.forward(d_scratch, d_spectrum);
    d_spectrum[0] = 0;
}

void preamble_detector::take_period(const sample_history& history)
{
    std::rotate(d_recent.begin(), d_recent.begin() + 1, d_recent.end());
    correlated_period& newest = d_recent.back();
    correlate(history, d_next, newest.by_delay);
    d_next += d_period;
    const int step = d_period / window_steps;
    for (int lag = 0; lag < periods; ++lag)
        for (int i = 0; i < window_steps; ++i)
            volk_32fc_x2_conjugate_dot_prod_32fc(
                &newest.products[lag][i], &newest.by_delay[i * step],
                &d_recent[periods - 1 - lag].by_delay[i * step], step);
}

// The energy of a sum of periods follows from their inner products, whatever the offset.
void preamble_detector::test_last_periods()
{
    if (d_best)
        ++d_best->age;
    std::array<std::array<sample, window_steps>, periods> by_lag{};
    for (int lag = 0; lag < periods; ++lag)
        for (int later = lag; later < periods; ++later)
            add_to(by_lag[lag], d_recent[later].products[lag].data());
    static const sample next_offset = phasor(-1.0 / offsets_tried);
    sample turn = 1;
    for (int offset = 0; offset < (d_shared_clock ? 1 : offsets_tried);
         ++offset, turn *= next_offset) {
        std::array<float, window_steps> energies{};
        static_assert(periods == 4);
        const auto& [same, next, second, third] = by_lag;
        for (int i = 0; i < window_steps; ++i)
            energies[i] =
                (same[i] + 2.0F * turn * (next[i] + turn * (second[i] + turn * third[i]))).real();
        test_windows(energies);
    }
}

void preamble_detector::test_windows(const std::array<float, window_steps>& energies)
{
    const double total = std::accumulate(energies.begin(), energies.end(), 0.0);
    // Most of the time, not even the strongest step could fill a window.
    if (steps_per_window * *std::max_element(energies.begin(), energies.end()) <=
        d_threshold * total)
        return;
    double inside = std::accumulate(energies.begin(), energies.begin() + steps_per_window, 0.0);
    for (unsigned i = 0; i < window_steps;
         inside += energies[(i + steps_per_window) % window_steps] - energies[i], ++i) {
        const double strength = inside - total * d_window / d_period;
        if (inside > d_threshold * total && (!d_best || strength > d_best->strength))
            d_best = {d_next - periods * d_period + static_cast<int>(i) * d_period / window_steps,
                      strength, 0};
    }
}

// Picks the four consecutive periods, and the offset, that add up to the most.
preamble_detector::detection preamble_detector::refine(const sample_history& history,
                                                       std::int64_t rough_time)
{
    constexpr int starts = 4;
    constexpr int earliest = -2;
    constexpr int fine_offsets = 64;
    static const samples turns = [] {
        samples made(fine_offsets, 1);
        rotate(made, 0, -1.0 / fine_offsets);
        return made;
    }();
    d_windows.resize(starts + periods - 1);
    for (int i = 0; i < length(d_windows); ++i) {
        d_windows[i].resize(d_period);
        correlate(history, rough_time + (earliest + i) * d_period, d_windows[i]);
    }

    detection best{rough_time, 0};
    double most = -1;
    for (int start = 0; start < starts; ++start) {
        std::array<sample, periods> by_lag{};
        for (int i = start; i < start + periods; ++i) {
            for (int j = i; j < start + periods; ++j) {
                sample product;
                volk_32fc_x2_conjugate_dot_prod_32fc(&product, d_windows[j].data(),
                                                     d_windows[i].data(), d_window);
                by_lag[j - i] += product;
            }
        }
        for (int offset = 0; offset < (d_shared_clock ? 1 : fine_offsets); ++offset) {
            double energy = by_lag[0].real();
            for (int lag = 1; lag < periods; ++lag)
                energy += 2 * (by_lag[lag] * turns[offset * lag % fine_offsets]).real();
            if (energy > most) {
                most = energy;
                best = {rough_time + (earliest + start) * d_period,
                        std::remainder(1.0 * offset / fine_offsets, 1) / d_period};
            }
        }
    }
    return best;
}

} // namespace gr::coop
