#pragma once

#include "dsp/complex_samples.h"

namespace gr::coop::noncoherent {

inline std::vector<sample> psk_points(int order)
{
    std::vector<sample> points(order);
    for (int value = 0; value < order; ++value)
        points[value] = phasor(1.0 * value / order);
    return points;
}

} // namespace gr::coop::noncoherent
