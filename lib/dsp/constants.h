#pragma once

namespace gr::coop {

constexpr double pi = 3.14159265358979323846;

//! Floats in the widest vector that the kernels use. Buffers are padded to a multiple of it.
constexpr int widest_vector = 16;

//! Taps by which band-limiting a ray spreads it to either side.
constexpr int ray_half_width = 16;

constexpr int round_up(int value, int multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

//! Kernels see a complex sample as two floats.
constexpr int floats_per_sample(bool passband) { return passband ? 2 : 1; }

} // namespace gr::coop
