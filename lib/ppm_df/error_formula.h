#pragma once

#include "ppm_df/channel_gains.h"

#include <vector>

namespace gr::coop::ppm_df {

enum class formula {
    //! The paper's (28) to (30), which drop h_in and take sqrt(h_sd h_rd) for the covariance.
    printed,
    //! With h_in in the means, as in (9), and as the covariance of neighbouring outputs.
    corrected,
};

//! The paper combiner's error rate for each symbol: exact for 2-PPM, and otherwise a union bound.
std::vector<double> symbol_error_rates(formula kind, int ppm, const channel_gains& gains,
                                       double alpha);

} // namespace gr::coop::ppm_df
