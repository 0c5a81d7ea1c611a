#pragma once

#include "dsp/link_state.h"

#include <gnuradio/coop/fading_model.h>

#include <climits>

namespace gr::coop {

//! Antenna 0 has the node's own name.
inline std::string antenna_name(const std::string& node, int antenna)
{
    return antenna == 0 ? node : node + "." + std::to_string(antenna);
}

//! One link's channel, frame by frame. Every engine draws through it, so all see the same fades.
class fading_link
{
public:
    //! Only the first `tap_limit` taps are computed.
    fading_link(fading_model::sptr model, const std::string& transmitter,
                const std::string& receiver, std::uint64_t seed, int tap_limit = INT_MAX);

    void set_levels(double path_gain, double noise_density)
    {
        d_state.path_gain = path_gain;
        d_state.noise_density = noise_density;
    }

    //! The state lasts until the next draw.
    link_state& draw(std::uint64_t frame, double time = 0);

    //! For how many samples a draw stands for taps that move.
    int steady_samples() const;

private:
    fading_model::sptr d_model;
    std::uint64_t d_seed;
    link_state d_state;
};

} // namespace gr::coop
