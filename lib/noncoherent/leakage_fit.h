#pragma once

#include "radio/sync/frame_lock.h"

namespace gr::coop::noncoherent {

/*!
 * The carrier leakage of several relays, under their data.
 *
 * Each leaks at its own oscillator, too close to the data's carrier to be filtered out. But the
 * leakage goes on through the silent periods around the data. A sum of tones is fitted to those, by
 * orthogonal least squares for the frequencies and Gauss-Newton steps to refine them, and is then
 * continued across the data.
 */
class leakage_fit
{
public:
    explicit leakage_fit(int period) : d_period(period) {}

    //! From the periods that start at these sample offsets of a frame.
    void learn(frame_lock& lock, span<const std::int64_t> silent_periods);
    //! From samples that the lock has read, from a sample offset on.
    void subtract(double offset, span<sample> values) const;

private:
    int d_period;
    //! Their phases are those at d_origin. Each frame starts from the last one's frequencies.
    tones d_tones;
    std::int64_t d_origin = 0;
    samples d_quiet;
};

} // namespace gr::coop::noncoherent
