#pragma once

#include "dsp/fft.h"
#include "dsp/link_state.h"
#include "dstbc/block_shape.h"

namespace gr::coop::dstbc {

constexpr const char* source = "source";
constexpr const char* relay = "relay1";
constexpr const char* destination = "destination";

//! The amplitude gain that gives a relay unit mean energy.
inline double relay_gain(double mean_energy, double noise_density)
{
    return mean_energy + noise_density > 1e-30 ? 1 / std::sqrt(mean_energy + noise_density) : 0;
}

//! A frame's channels as the combiner and the equaliser need them, bin by bin.
class block_channel
{
public:
    block_channel(const dstbc_format& format, const block_shape& shape);

    //! From exact links, of which missing ones count as silent.
    void learn(const link_states& links);

    //! The spectrum of taps whose first has a given delay, in samples.
    void transform(span<const sample> taps, int delay, samples& spectrum);
    //! Comes after `direct`, `relayed` and `noise` are set, and sets the rest.
    void complete(double first_interval_noise);

    //! For each bin of the samples. The first interval's weights are relative to the second's
    //! noise.
    samples direct, relayed, first_interval;
    //! For each bin of the symbols. A combined bin is gain times what was sent, and its noise has
    //! the variance gain times noise.
    std::vector<float> gain, noise;
    //! Known from exact links only: of the longest path, and of the relay's noise.
    int memory = 0;
    int noise_memory = 0;

private:
    dstbc_format d_format;
    std::vector<float> d_pulse;
    fft_pair d_fft;
    samples d_time, d_hop;
};

} // namespace gr::coop::dstbc
