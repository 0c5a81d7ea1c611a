#pragma once

#include "dsp/trellis.h"

namespace gr::coop::dstbc {

/*!
 * Maximum-likelihood sequences from a matched filter's outputs z = q * a + noise, by Ungerboeck's
 * metric, which needs no whitening filter. Each sequence has silence before and after it.
 */
class mlse
{
public:
    mlse(const std::vector<sample>& points, int memory);

    int memory() const { return length(d_isi) - 1; }

    //! The channel's autocorrelation q, from lag 0 to memory().
    void set_channel(span<const sample> autocorrelation);

    //! Sequences of `steps` values follow each other.
    void decide(int steps, span<const sample> matched, span<std::uint8_t> labels);

    //! Takes the ISI of one sequence's decisions away, which leaves its points and noise.
    void cancel_isi(span<const std::uint8_t> labels, span<sample> matched) const;

private:
    trellis d_trellis;
    trellis_search d_search;
    //! The autocorrelation over its value at lag 0, which is d_energy.
    samples d_isi;
    float d_energy = 1;
    samples d_state_isi, d_input;
};

} // namespace gr::coop::dstbc
