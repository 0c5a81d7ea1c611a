#include "radio/sync/frame_lock.h"

#include "dsp/band_limit.h"
#include "radio/sync/first_arrival_estimator.h"

namespace gr::coop {
namespace {

constexpr double least_pilot_peak_to_average = 8;
// Another node's strong pulses can pass the detector often, so the header as a whole must do
// better.
constexpr double least_header_peak_to_average = 28;

} // namespace

frame_lock::frame_lock(const frame_layout& layout, const sample_history& history)
    : d_layout(layout),
      d_history(history),
      d_period(layout.period()),
      d_preamble(training_sequence::preamble(layout)),
      d_channel_estimator(layout),
      d_pilot_correlator(layout, layout.radio().frame()),
      d_integer_cfo(layout.radio().shared_clock() ? 0 : integer_cfo_estimator::widest_range),
      d_other_frame_correlator(layout, layout.has_coded_headers() ? 1 : 2),
      d_other_frame_cfo(d_integer_cfo),
      d_header_codec(layout),
      d_tones(layout, history),
      d_time(2 * d_period)
{
}

bool frame_lock::acquire(const preamble_detector::detection& detection)
{
    // The strongest paths, which the detector saw, may come well after the first arrival.
    d_rough_time = detection.time - d_layout.margin();
    d_header =
        {}; // All heads start alike, so it is read as the source's until the header says more.
    if (!measure_silence())
        return false;
    d_tones.learn_silence_after_preamble();
    set_clock(0, detection.frequency);
    learn_source_channel();
    read_pilot(0);
    const auto bins = d_integer_cfo.estimate(d_pilot_correlator);
    if (!bins) {
        if (is_of_other_frame())
            d_mismatch = d_layout.has_coded_headers() ? "frame 1, and this node has frame 2"
                                                      : "frame 2, and this node has frame 1";
        return false;
    }

    const double frequency = detection.frequency + 1.0 * *bins / d_period;
    set_clock(0, frequency);
    if (*bins != 0)
        d_source_channel = estimate_response(0, frame_layout::preamble_periods, d_preamble);
    const double strongest = d_layout.margin() * 2.5;
    const double arrival =
        first_arrival_in(d_source_channel.taps, d_source_channel.noise_per_tap).value_or(strongest);
    set_clock(std::min(arrival, 3.0 * d_layout.margin()) - d_layout.margin(), frequency);
    learn_source_channel();
    d_tones.learn_carrier(d_clock);
    return true;
}

bool frame_lock::is_of_other_frame()
{
    // Noise reaches this at one delay and CFO in e^30.
    constexpr double certain_peak_to_average = 30;
    d_other_frame_correlator.set_channel(d_source_channel);
    d_other_frame_correlator.set_pilot(d_time);
    const auto bins = d_other_frame_cfo.estimate(d_other_frame_correlator);
    return bins && d_other_frame_correlator.find_peak(*bins, true).peak_to_average >
                       certain_peak_to_average;
}

bool frame_lock::assume(std::int64_t origin, std::int64_t offset)
{
    d_rough_time = origin + offset;
    d_clock = frame_clock(origin);
    return measure_silence();
}

bool frame_lock::measure_silence()
{
    if (d_rough_time - d_period + d_layout.margin() < d_history.start())
        return false;
    d_noise_density = d_tones.learn_silence_before(d_rough_time);
    return true;
}

void frame_lock::set_clock(double time, double frequency)
{
    const double middle = frame_layout::preamble_periods * d_period / 2.0;
    d_clock = frame_clock(d_rough_time, time, frequency, middle, d_layout.radio().shared_clock());
}

void frame_lock::learn_source_channel()
{
    d_source_channel = estimate_response(0, frame_layout::preamble_periods, d_preamble);
    d_pilot_correlator.set_channel(d_source_channel);
}

void frame_lock::read_pilot(int pilot)
{
    // One period only: the multipath that follows it would bring more noise than signal.
    const int margin = d_layout.margin();
    read_stretch(head().pilots[pilot], span(d_time).subspan(margin, d_period), 0, false);
    std::copy_n(&d_time[d_period], margin, d_time.begin());
    d_pilot_correlator.set_pilot(d_time);
}

bool frame_lock::track(int pilot)
{
    const bool in_header = pilot < frame_header::digits;
    read_pilot(pilot);
    const auto peak = d_pilot_correlator.find_peak(0, in_header);
    const int step = d_period / frame_header::digit_values;
    const int nominal = (peak.delay + step / 2) / step * step;
    if (in_header) {
        d_digits[pilot] = nominal / step % frame_header::digit_values;
        d_header_peak_to_average =
            peak.peak_to_average + (pilot > 0 ? d_header_peak_to_average : 0);
    }

    // A pilot that is not clearly there, as while a half-duplex relay sends, corrects nothing.
    const bool present = peak.peak_to_average > least_pilot_peak_to_average;
    if (present) {
        const auto [fraction, phase] = d_pilot_correlator.refine(peak.delay);
        d_clock.correct(static_cast<double>(head().pilots[pilot]) + d_period / 2.0,
                        peak.delay - nominal + fraction, phase);
    }

    if (pilot + 1 != frame_header::digits)
        return true;
    if (d_layout.has_coded_headers())
        return read_coded_header();
    const auto number = frame_header::decode(d_digits);
    d_header.frame_number = number.value_or(0);
    return number && present && d_header_peak_to_average > least_header_peak_to_average;
}

bool frame_lock::read_coded_header()
{
    const auto header = d_header_codec.decode(estimate_response(d_layout.header_offset(),
                                                                frame_layout::header_periods,
                                                                d_header_codec.pilot()),
                                              d_source_channel);
    if (!header)
        return false;
    d_mismatch = burst_header::of(d_layout, 0, 0).mismatch_with(*header);
    if (d_mismatch || header->burst >= length(d_layout.heads()))
        return false;
    d_header = *header;
    d_clock.move_start_to(head().offset);
    return true;
}

void frame_lock::read(std::int64_t offset, span<sample> output, double delay)
{
    read_stretch(offset, output, delay, true);
    if (const sample leakage = d_tones.leakage_in_data(); leakage != 0.0F)
        for (sample& value : output)
            value -= leakage;
}

void frame_lock::read_stretch(std::int64_t offset, span<sample> output, double delay, bool is_data)
{
    const int count = length(output);
    const auto from = d_clock.at(static_cast<double>(offset) + delay);
    const auto to = d_clock.at(static_cast<double>(offset + count) + delay);
    const auto first = static_cast<std::int64_t>(std::floor(from.time)) - resample_reach;
    const auto raw = room_in(d_raw, static_cast<int>(to.time - from.time) + 2 * resample_reach + 2);
    const std::int64_t time = d_clock.origin() + first;
    const bool in_place =
        !d_tones.any() && time >= d_history.start() && time + length(raw) <= d_history.end();
    if (d_tones.any())
        d_tones.read(time, is_data, raw);
    else if (!in_place)
        d_history.read(time, d_tones.dc_offset(), raw);
    // Turning first brings the signal back into the band in which resampling is exact.
    const double frequency = (to.phase - from.phase) / (to.time - from.time);
    rotate(in_place ? d_history.at(time) : raw.data(), in_place ? d_tones.dc_offset() : 0,
           -from.phase - frequency * (static_cast<double>(first) - from.time), -frequency, raw);
    resample(raw, from.time - static_cast<double>(first), (to.time - from.time) / count, output);
}

channel_estimate frame_lock::estimate(std::int64_t offset, int periods,
                                      const training_sequence& sequence)
{
    d_tones.learn_training(d_clock.sample_at(offset));
    return estimate_response(offset, periods, sequence);
}

channel_estimate frame_lock::estimate_response(std::int64_t offset, int periods,
                                               const training_sequence& sequence)
{
    read_stretch(offset - d_layout.margin(), room_in(d_time, (periods + 1) * d_period), 0, false);
    return d_channel_estimator.estimate(d_time, periods, sequence, d_noise_density);
}

} // namespace gr::coop
