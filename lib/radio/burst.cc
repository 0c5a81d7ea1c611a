#include "radio/burst.h"

#include "dsp/band_limit.h"

#include <algorithm>

namespace gr::coop {

burst::burst(const frame_layout& layout, const frame_clock& clock, std::int64_t first,
             std::int64_t end, int advance)
    : d_clock(clock),
      d_advance(advance),
      d_amplitude(static_cast<float>(layout.radio().amplitude())),
      d_training_amplitude(layout.training_amplitude()),
      d_start(clock.sample_at(first) - advance - layout.radio().lead_in()),
      d_end(clock.sample_at(end) - advance)
{
}

void burst::add(std::int64_t place, span<const sample> waveform)
{
    const auto from = d_clock.at(static_cast<double>(place));
    const double step = 1 / (1 + d_clock.skew());
    const double first = std::floor(from.time) - ray_half_width;
    constexpr int padding = 2 * resample_reach + 2;
    d_padded.assign(waveform.size() + 2 * padding, 0);
    std::transform(waveform.begin(), waveform.end(), d_padded.begin() + padding,
                   [&](sample value) { return value * d_amplitude; });
    d_shifted.resize(static_cast<int>(length(waveform) / step) + 2 * ray_half_width + 1);
    resample(d_padded, padding + (first - from.time) * step, step, d_shifted);
    rotate(d_shifted, from.phase + (first - from.time) * step * d_clock.frequency(),
           step * d_clock.frequency());

    const std::int64_t start = d_clock.origin() + static_cast<std::int64_t>(first) - d_advance;
    const piece added{start, start + length(d_shifted), d_stored.size()};
    const auto later =
        std::upper_bound(d_pieces.begin(), d_pieces.end(), start,
                         [](std::int64_t time, const piece& other) { return time < other.start; });
    d_pieces.insert(later, added);
    d_stored.insert(d_stored.end(), d_shifted.begin(), d_shifted.end());
}

void burst::add_training(std::int64_t place, int periods, const training_sequence& sequence,
                         int cyclic_delay)
{
    const int period = length(sequence.time);
    samples waveform(periods * period);
    for (int n = 0; n < length(waveform); ++n)
        waveform[n] = d_training_amplitude * sequence.time[(n - cyclic_delay + period) % period];
    add(place, waveform);
}

void burst::render(std::int64_t time, span<sample> output) const
{
    const std::int64_t end = time + length(output);
    std::fill_n(output.data(), output.size(), 0);
    auto next = std::partition_point(d_pieces.begin(), d_pieces.end(),
                                     [&](const piece& one) { return one.end <= time; });
    for (; next != d_pieces.end() && next->start < end; ++next) {
        for (std::int64_t at = std::max(time, next->start); at < std::min(end, next->end); ++at) {
            const sample sum = output[at - time] + d_stored[next->stored_at + (at - next->start)];
            output[at - time] = {std::clamp(sum.real(), -1.0F, 1.0F),
                                 std::clamp(sum.imag(), -1.0F, 1.0F)};
        }
    }
}

source_burst_maker::source_burst_maker(const frame_layout& layout)
    : d_layout(layout),
      d_preamble(training_sequence::preamble(layout.period())),
      d_pilot(training_sequence::of_node(layout.period(), 0))
{
}

burst source_burst_maker::make(std::uint64_t frame, std::int64_t start_time) const
{
    const int offset = d_layout.preamble_offset();
    burst made(d_layout, frame_clock(start_time + offset), -d_layout.period(),
               d_layout.burst_length() - offset);
    made.add_training(0, frame_layout::preamble_periods, d_preamble);
    const auto digits = frame_header::encode(frame % frame_header::frame_numbers);
    for (int i = 0; i < length(d_layout.pilots()); ++i) {
        const int digit = i < frame_header::digits ? digits[i] : 0;
        made.add_training(d_layout.pilots()[i], 1, d_pilot,
                          digit * d_layout.period() / frame_header::digit_values);
    }
    return made;
}

} // namespace gr::coop
