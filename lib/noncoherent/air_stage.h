#pragma once

#include "radio/burst.h"
#include "radio/frame_lock.h"

namespace gr::coop::noncoherent {

//! A stage's channel uses on the air: root-raised-cosine pulses of unit energy, between pilots.
class air_stage
{
public:
    static constexpr int samples_per_use = 2;

    //! Appends the stage and a last pilot to a layout.
    air_stage(frame_layout& layout, int uses);

    //! For a frame that starts at a place in the burst.
    void add_to(burst& frame, std::int64_t place, span<const sample> uses);
    //! The matched filter's outputs, `delay` samples after the lock's timing.
    void read(frame_lock& lock, double delay, span<sample> uses);

private:
    int waveform_length(int uses) const { return (uses - 1) * samples_per_use + length(d_pulse); }

    std::vector<float> d_pulse;
    //! Where each run of uses starts.
    std::vector<std::int64_t> d_places;
    samples d_waveform;
    //! The uses, at the sample rate.
    samples d_spaced;
};

} // namespace gr::coop::noncoherent
