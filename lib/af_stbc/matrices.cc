#include "af_stbc/matrices.h"

#include "dsp/span.h"

#include <Eigen/Eigenvalues>

namespace gr::coop::af_stbc {

matrix response_of(const link_state* link, int rows, int ppm)
{
    if (link == nullptr || length(link->response) != rows * ppm)
        return matrix::Zero(rows, ppm);
    return signals::Map(link->response.data(), ppm, rows).transpose().cast<double>();
}

matrix symmetric_power(const matrix& symmetric, double exponent)
{
    const Eigen::SelfAdjointEigenSolver<matrix> solver(symmetric);
    const double largest = solver.eigenvalues().maxCoeff();
    if (largest <= 0)
        return matrix::Zero(symmetric.rows(), symmetric.cols());
    // A Rake with few fingers can have a nearly singular response, whose inverse would overflow.
    const Eigen::VectorXd powers = solver.eigenvalues().array().max(1e-12 * largest).pow(exponent);
    const matrix scaled = solver.eigenvectors() * powers.asDiagonal();
    return scaled * solver.eigenvectors().transpose();
}

} // namespace gr::coop::af_stbc
