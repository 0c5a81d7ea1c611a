#pragma once

#include "dsp/complex_samples.h"
#include "dsp/sample_history.h"
#include "mbofdm/modem/numerology.h"

// Between bands and the wide stream. The filters are flat over the data tones, and keep their size.

namespace gr::coop::mbofdm {

//! Each direction delays by this many of a band's samples.
constexpr int filter_delay = 16;

//! Moves symbols into the wide stream. A symbol's suffix is the room in which its filter rings.
class band_merger
{
public:
    //! Writes four samples for each of the symbol's 165.
    void raise(const sample* symbol, int band, sample* wide);

private:
    samples d_padded = samples(symbol_length + 2 * filter_delay);
    samples d_phase = samples(symbol_length);
};

//! Splits the wide stream into all three bands.
class band_splitter
{
public:
    //! It works in multiples of this many of a band's samples, so that rounding is always the same.
    static constexpr int step = 8;

    band_splitter() { restart(); }

    void restart();
    //! Returns how many samples of each band are ready.
    int push(span<const sample> wide);
    //! Writes those, for any band that is not null.
    void pop(const std::array<sample*, bands_in_group>& bands);

private:
    int ready() const;
    void filter_phases(int count);

    sample_history d_waiting;
    std::int64_t d_done = 0;
    samples d_phase;
    std::array<samples, wide_factor> d_filtered;
};

} // namespace gr::coop::mbofdm
