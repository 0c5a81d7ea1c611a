#include "air/propagation.h"

#include "dsp/band_limit.h"
#include "dsp/samples_simd.h"

#include <cmath>

namespace gr::coop::air {
namespace {

constexpr int band_filter_reach = 48;

std::vector<sample> band_filter(double tuning_offset)
{
    std::vector<sample> taps;
    // A smaller offset moves less out of the band than the filter's own edges would take.
    if (std::abs(tuning_offset) < 0.02)
        return taps;
    for (int k = -band_filter_reach; k <= band_filter_reach; ++k)
        taps.push_back(
            static_cast<float>(windowed_sinc(k, 1 - std::abs(tuning_offset), band_filter_reach)) *
            phasor(-tuning_offset / 2 * k));
    return taps;
}

} // namespace

propagation::propagation(const path& path, const std::string& transmitter,
                         const std::string& receiver, std::uint64_t seed)
    : d_path(path),
      d_link(path.fading, transmitter, receiver, seed),
      d_band_filter(band_filter(path.tuning_offset)),
      d_convolver(path.fading->max_taps() + length(d_band_filter), true),
      d_tap_count(path.fading->max_taps() + length(d_band_filter)),
      d_delay(path.delay - std::min(path.fading->precursor(), ray_half_width) -
              (d_band_filter.empty() ? 0 : band_filter_reach)),
      d_arriving(chunk_length)
{
    d_link.set_levels(path.gain, 0);
}

propagation::request propagation::prepare(std::int64_t time)
{
    d_time = time;
    const auto sent_at = [&](std::int64_t heard_at) {
        return static_cast<std::int64_t>(
            std::floor(static_cast<double>(heard_at) * d_path.clock_ratio - d_delay));
    };
    const std::int64_t first = sent_at(time) - resample_reach;
    if (first < d_faded.start() || first > d_faded.end())
        d_faded.restart(first);
    d_faded.forget_before(first);
    const std::int64_t next = d_faded.end();
    d_sent.resize(sent_at(time + chunk_length) + resample_reach + 1 - next);
    return {next, d_sent};
}

void propagation::deliver(std::uint64_t fade, span<sample> heard, int first, int end)
{
    const bool silent = first_beyond(as_floats(d_sent), 0) == 2 * length(d_sent);
    const bool rung_out = silent && d_silence > d_tap_count + 4 * resample_reach;
    d_silence = silent ? d_silence + length(d_sent) : 0;
    if (rung_out) {
        silence(d_faded.extend(length(d_sent)), d_sent.size());
        return;
    }

    const int steady = d_link.steady_samples();
    for (span<const sample> rest = d_sent; !rest.empty();) {
        if (d_fade != fade || d_path.fading->doppler() > 0)
            redraw(fade, d_faded.end());
        const auto faded = d_convolver.filter(
            rest.first(std::min({length(rest), d_convolver.max_segment(), steady})));
        d_faded.append(faded);
        rest = rest.subspan(faded.size());
    }
    const auto time = static_cast<double>(d_time);
    resample({d_faded.at(d_faded.start()), d_faded.at(d_faded.end())},
             time * d_path.clock_ratio - d_delay - static_cast<double>(d_faded.start()),
             d_path.clock_ratio, d_arriving);
    rotate(d_arriving, time * d_path.carrier_offset + d_path.phase, d_path.carrier_offset);
    add_to(heard.subspan(first, end - first), d_arriving.data() + first);
}

void propagation::redraw(std::uint64_t fade, std::int64_t time)
{
    d_fade = fade;
    const auto& taps = d_link.draw(fade, static_cast<double>(time)).taps;
    if (d_band_filter.empty()) {
        d_convolver.set_taps(taps);
        return;
    }
    std::vector<sample> filtered(d_tap_count);
    for (int i = 0; i < length(taps); ++i)
        for (int k = 0; k < length(d_band_filter); ++k)
            filtered[i + k] += taps[i] * d_band_filter[k];
    d_convolver.set_taps(filtered);
}

} // namespace gr::coop::air
