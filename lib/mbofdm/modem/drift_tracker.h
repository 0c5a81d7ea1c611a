#pragma once

#include <array>

namespace gr::coop::mbofdm {

//! A Kalman filter on the carrier's phase in radians, the delay in samples, and the rates of both.
class drift_tracker
{
public:
    //! Both are zero at a time, in samples.
    explicit drift_tracker(double time = 0);

    double phase_at(double time) const { return d_state[0] + d_state[1] * (time - d_time); }
    double delay_at(double time) const { return d_state[2] + d_state[3] * (time - d_time); }

    void advance_to(double time);
    //! Takes a measurement of phase_weight phase + delay_weight delay, with the inverse of its
    //! variance.
    void measure(double phase_weight, double delay_weight, double value, double information);

    double phase_rate() const { return d_state[1]; }

private:
    double d_time;
    std::array<double, 4> d_state{};
    std::array<std::array<double, 4>, 4> d_covariance{};
};

} // namespace gr::coop::mbofdm
