#include "noncoherent/air_stage.h"

#include "dsp/samples_simd.h"

namespace gr::coop::noncoherent {
namespace {

constexpr int uses_per_run = 8192;

// With this roll-off the signal keeps to the band in which resampling is exact, and no sample
// falls on the formula's poles.
std::vector<float> root_raised_cosine()
{
    constexpr double roll_off = 0.4;
    constexpr int half_length = 8 * air_stage::samples_per_use;
    std::vector<float> pulse;
    for (int n = -half_length; n <= half_length; ++n) {
        const double t = 1.0 * n / air_stage::samples_per_use;
        const double x = 4 * roll_off * t;
        const double value =
            n == 0 ? 1 - roll_off + 4 * roll_off / pi
                   : (std::sin(pi * t * (1 - roll_off)) + x * std::cos(pi * t * (1 + roll_off))) /
                         (pi * t * (1 - x * x));
        pulse.push_back(static_cast<float>(value / std::sqrt(air_stage::samples_per_use)));
    }
    return pulse;
}

} // namespace

air_stage::air_stage(frame_layout& layout, int uses)
    : d_pulse(root_raised_cosine()), d_leakage(layout.period())
{
    for (int first = 0; first < uses; first += uses_per_run) {
        d_offsets.push_back(
            layout.add_samples(waveform_length(std::min(uses - first, uses_per_run))));
        // Relays' pilots are up to this much apart.
        layout.add_samples(layout.margin());
        layout.add_pilot();
    }
    d_silences = layout.silences();
}

void air_stage::add_to(burst& frame, std::int64_t offset, span<const sample> uses)
{
    for (int run = 0; run < length(d_offsets); ++run) {
        const int count = std::min(length(uses) - run * uses_per_run, uses_per_run);
        d_waveform.resize(waveform_length(count));
        d_spaced.assign(d_waveform.size() + d_pulse.size() - 1, 0);
        for (int use = 0; use < count; ++use)
            d_spaced[length(d_pulse) - 1 + use * samples_per_use] = uses[run * uses_per_run + use];
        correlate_with_real_taps(as_floats(d_spaced).data(), d_pulse, as_floats(d_waveform));
        frame.add(offset + d_offsets[run], d_waveform);
    }
}

void air_stage::read(frame_lock& lock, double delay, span<sample> uses)
{
    for (int run = 0; run < length(d_offsets); ++run) {
        const int count = std::min(length(uses) - run * uses_per_run, uses_per_run);
        d_waveform.resize(waveform_length(count));
        lock.read(d_offsets[run], d_waveform, delay);
        if (lock.has_tones())
            remove_leakage(lock, run, delay);
        d_spaced.resize((count - 1) * samples_per_use + 1);
        correlate_with_real_taps(as_floats(d_waveform).data(), d_pulse, as_floats(d_spaced));
        for (int use = 0; use < count; ++use)
            uses[run * uses_per_run + use] = d_spaced[use * samples_per_use];
    }
}

void air_stage::remove_leakage(frame_lock& lock, int run, double delay)
{
    constexpr std::size_t most_silences = 6;
    const auto so_far =
        span<const std::int64_t>(d_silences).first(d_silences.size() - d_offsets.size() + run + 1);
    d_leakage.learn(lock, so_far.last(std::min(so_far.size(), most_silences)));
    d_leakage.subtract(static_cast<double>(d_offsets[run]) + delay, d_waveform);
}

} // namespace gr::coop::noncoherent
