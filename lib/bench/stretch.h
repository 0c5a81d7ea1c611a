#pragma once

#include <cmath>

namespace gr::coop {

//! How many times longer than usual the nodes' frames and inputs are in this run.
inline struct {
    double frame = 1;
    int input = 1;
} stretch;

inline int stretched_frame(int usual)
{
    return static_cast<int>(std::lround(usual * stretch.frame));
}

} // namespace gr::coop
