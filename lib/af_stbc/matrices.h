#pragma once

#include "dsp/link_state.h"

#include <Eigen/Core>

namespace gr::coop::af_stbc {

//! For what is computed once a frame.
using matrix = Eigen::MatrixXd;
//! For what is computed for each codeword. A column holds one slot of one codeword.
using signals = Eigen::MatrixXf;

//! A link's response (H), or zeros if the link is unknown or its response has other rows.
matrix response_of(const link_state* link, int rows, int ppm);

//! Raises a positive semidefinite matrix to a power. Tiny eigenvalues are floored first.
matrix symmetric_power(const matrix& symmetric, double exponent);

} // namespace gr::coop::af_stbc
