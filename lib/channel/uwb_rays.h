#pragma once

#include "dsp/random.h"

#include <vector>

namespace gr::coop {

struct ray {
    double delay_ns;
    float amplitude;
};

//! One of the IEEE 802.15.3a models. Rates are per ns, and decay times in ns.
struct uwb_profile {
    double cluster_rate;
    double ray_rate;
    double cluster_decay;
    double ray_decay;
    bool line_of_sight;

    static const uwb_profile& of(int cm);
    double longest_delay_ns() const;
};

//! Draws rays of unit total energy, with delays counted from the first one.
void draw_rays(const uwb_profile& profile, random_stream& random, std::vector<ray>& rays);

//! Draws the amplitude factor of 3 dB log-normal shadowing.
float draw_shadowing(random_stream& random);

} // namespace gr::coop
