#pragma once

#include <cmath>

namespace gr::coop::ppm_df {

// The nodes' names in `csi` tags.
constexpr const char* source = "source";
constexpr const char* relay_name = "relay1";
constexpr const char* destination = "destination";

//! All that decisions depend on in one frame. Energies are over the integration time.
struct channel_gains {
    //! h_sd, and h_rd without its path gain.
    double direct = 0;
    double from_relay = 0;
    //! h_in, the inner product of those two responses.
    double overlap = 0;
    //! beta_rd
    double relay_path_gain = 0;
    //! beta_sr h_sr
    double to_relay = 0;
    double relay_noise_density = 0;
    double noise_density = 0;

    //! The amplitudes with which the two responses arrive.
    static double source_amplitude(double alpha) { return std::sqrt(alpha); }
    double relay_amplitude(double alpha) const { return std::sqrt((1 - alpha) * relay_path_gain); }

    //! The relay mistakes a slot with probability Q of this: the paper's (16).
    double relay_margin(double alpha) const
    {
        return std::sqrt(alpha * to_relay / (2 * floored(relay_noise_density)));
    }

    //! Keeps formulas finite on a link without noise.
    static double floored(double density) { return std::fmax(density, 1e-30); }
};

//! The Gaussian tail, and its logarithm, which stays finite where Q itself would be 0.
inline double q_function(double x) { return std::erfc(x / std::sqrt(2.0)) / 2; }

inline double log_q_function(double x)
{
    constexpr double root_of_two_pi = 2.5066282746310002;
    return x < 30 ? std::log(q_function(x)) : -x * x / 2 - std::log(x * root_of_two_pi);
}

/*!
 * The paper's (30), as the powers of p and of 1 - p in the probability that the relay answers slot
 * `heard` when the source sent in slot `sent`. heard = ppm is silence. Slots count from 0.
 */
struct relay_odds {
    int mistakes;
    int successes;

    relay_odds(int ppm, int sent, int heard)
        : mistakes((heard > sent ? 1 : 0) + (heard != sent && heard < ppm ? 1 : 0)),
          successes((heard < ppm ? heard + 1 : ppm) - mistakes)
    {
    }
};

} // namespace gr::coop::ppm_df
