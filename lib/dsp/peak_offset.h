#pragma once

#include <algorithm>

namespace gr::coop {

//! How far from the middle one of three values a parabola through them peaks, within half a step.
inline double peak_offset(double before, double at, double after)
{
    const double curvature = 2 * at - before - after;
    return curvature > 0 ? std::clamp((after - before) / (2 * curvature), -0.5, 0.5) : 0;
}

} // namespace gr::coop
