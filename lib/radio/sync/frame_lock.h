#pragma once

#include "radio/burst_header.h"
#include "radio/sync/frame_clock.h"
#include "radio/sync/frame_tones.h"
#include "radio/sync/integer_cfo_estimator.h"
#include "radio/sync/preamble_detector.h"

namespace gr::coop {

/*!
 * A receiver's hold on one frame, through one of its bursts. It runs the estimators of this folder
 * in turn, keeps what they find in a frame_clock, and reads the frame's samples by that.
 */
class frame_lock
{
public:
    frame_lock(const frame_layout& layout, const sample_history& history);

    //! Takes hold through the preamble and the first pilot. False if it was no frame after all.
    bool acquire(const preamble_detector::detection& detection);

    //! Takes hold of a frame of this radio's own, where a silent period comes before `offset`.
    bool assume(std::int64_t origin, std::int64_t offset);

    //! Corrects the clock by the next pilot. False if the frame's header turns out to be bad.
    bool track(int pilot);

    //! Why the last burst was refused, if it had other settings. Asking forgets it.
    std::optional<std::string_view> take_mismatch()
    {
        return std::exchange(d_mismatch, std::nullopt);
    }

    //! Known once the first two pilots are tracked.
    const burst_header& header() const { return d_header; }
    int number() const { return d_header.frame_number; }
    bool is_on_source() const { return d_header.burst == 0; }
    const frame_layout::head& head() const { return d_layout.heads()[d_header.burst]; }
    const frame_clock& clock() const { return d_clock; }
    //! The variance of the complex noise.
    double noise_density() const { return d_noise_density; }
    //! Whether the frame's silence or training has shown more than a steady DC offset.
    bool has_tones() const { return d_tones.any(); }
    //! That of the burst's sender.
    const channel_estimate& source_channel() const { return d_source_channel; }

    //! Samples from a sample offset in the frame on, as the source's clock and carrier would give
    //! them.
    void read(std::int64_t offset, span<sample> output, double delay = 0);

    //! From training that starts at a sample offset. Its delay zero is at the layout's margin().
    channel_estimate estimate(std::int64_t offset, int periods, const training_sequence& sequence);

private:
    void read_stretch(std::int64_t offset, span<sample> output, double delay, bool is_data);
    channel_estimate estimate_response(std::int64_t offset, int periods,
                                       const training_sequence& sequence);
    bool measure_silence();
    void set_clock(double time, double frequency);
    void learn_source_channel();
    void read_pilot(int pilot);
    bool is_of_other_frame();
    bool read_coded_header();

    const frame_layout& d_layout;
    const sample_history& d_history;
    int d_period;
    training_sequence d_preamble;
    channel_estimator d_channel_estimator;
    pilot_correlator d_pilot_correlator;
    integer_cfo_estimator d_integer_cfo;
    pilot_correlator d_other_frame_correlator;
    integer_cfo_estimator d_other_frame_cfo;
    burst_header_codec d_header_codec;

    std::int64_t d_rough_time = 0;
    frame_clock d_clock;
    frame_tones d_tones;
    double d_noise_density = 0;
    channel_estimate d_source_channel;
    std::array<int, frame_header::digits> d_digits{};
    double d_header_peak_to_average = 0;
    burst_header d_header;
    std::optional<std::string_view> d_mismatch;

    samples d_raw, d_time;
};

} // namespace gr::coop
