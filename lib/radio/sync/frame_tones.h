#pragma once

#include "dsp/sample_history.h"
#include "dsp/tone_fit.h"
#include "radio/frame_layout.h"
#include "radio/sync/frame_clock.h"

namespace gr::coop {

/*!
 * The DC offset and the tones under one frame: each sender's carrier leakage, and any interferer.
 *
 * They are peaks of the periodogram of the frame's silence and training, and are fitted anew by
 * least squares to each stretch that is read. The noise is the sample variance of what they leave
 * of the silence.
 *
 * Dense data may itself have a line at its carrier, which a fit would take out. There, DC and the
 * source's leakage keep the values that the silence showed, and other tones near the carrier stay.
 */
class frame_tones
{
public:
    frame_tones(const frame_layout& layout, const sample_history& history);

    //! Starts a frame whose first training is at `time`. Returns the variance of the noise.
    double learn_silence_before(std::int64_t time);
    //! A leakage whose carrier is close to the receiver's looks like DC, until it has moved.
    void learn_silence_after_preamble();
    //! Tells the source's leakage from DC, by least squares over both silences.
    void learn_carrier(const frame_clock& clock);
    //! Looks for tones that come with another sender, in a period of its training.
    void learn_training(std::int64_t time);

    //! Whether there is more than a steady DC offset.
    bool any() const { return d_dc_moves || d_tones.size() > 1; }
    sample dc_offset() const { return d_dc; }
    //! What is left in data, after the carrier's offset is undone.
    sample leakage_in_data() const { return d_leakage; }

    //! The samples from a time on, less DC and tones. It reads nothing after them.
    void read(std::int64_t time, bool is_data, span<sample> output);

private:
    struct silent_stretch {
        std::int64_t time = 0;
        samples values;
    };

    tones far_from_carrier(tones all) const;
    double read_training(std::int64_t time);

    const frame_layout& d_layout;
    const sample_history& d_history;
    int d_period;
    tone_finder d_finder;
    //! DC comes first.
    tones d_tones;
    sample d_dc = 0;
    bool d_dc_moves = false;
    //! Over the last frames, in which tones have had all phases.
    sample d_mean_dc = 0;
    int d_frames = 0;
    double d_noise_density = 0;
    double d_least_power = 0;
    double d_carrier = 0;
    sample d_leakage = 0;
    //! Less the first one's mean.
    std::array<silent_stretch, 2> d_silences;
    samples d_stretch;
};

} // namespace gr::coop
