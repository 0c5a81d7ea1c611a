#pragma once

#include "noncoherent/leakage_fit.h"
#include "radio/burst.h"

namespace gr::coop::noncoherent {

//! A stage's channel uses on the air: root-raised-cosine pulses of unit energy, between pilots.
class air_stage
{
public:
    static constexpr int samples_per_use = 2;

    //! Appends the stage and a last pilot to a layout.
    air_stage(frame_layout& layout, int uses);

    //! For a frame that starts at a sample offset in the burst.
    void add_to(burst& frame, std::int64_t offset, span<const sample> uses);
    //! The matched filter's outputs, `delay` samples after the lock's timing.
    void read(frame_lock& lock, double delay, span<sample> uses);

private:
    void remove_leakage(frame_lock& lock, int run, double delay);
    int waveform_length(int uses) const { return (uses - 1) * samples_per_use + length(d_pulse); }

    std::vector<float> d_pulse;
    //! Where each run of uses starts.
    std::vector<std::int64_t> d_offsets;
    //! Where the silent periods start, up to the one after the last run.
    std::vector<std::int64_t> d_silences;
    leakage_fit d_leakage;
    samples d_waveform;
    //! The uses, at the sample rate.
    samples d_spaced;
};

} // namespace gr::coop::noncoherent
