#include "af_stbc/generator.h"
#include "dsp/span.h"
#include "testing/kernel_test.h"

#include <Eigen/LU>

namespace gr::coop::af_stbc {
namespace {

//! Calls `visit` with each choice of one of `parts`' columns for every symbol, stacked.
template <class Visit>
void for_each_stack(const matrix& parts, int symbols, Visit visit)
{
    Eigen::VectorXd stack(symbols * parts.rows());
    for (long index = 0; index < std::lround(std::pow(parts.cols(), symbols)); ++index) {
        for (long symbol = 0, rest = index; symbol < symbols; ++symbol, rest /= parts.cols())
            stack.segment(symbol * parts.rows(), parts.rows()) = parts.col(rest % parts.cols());
        visit(stack);
    }
}

//! `layout` is the paper's codeword matrix, as slot numbers from 1, with 0 for silence.
double minimum_determinant(const char* code, int ppm, const std::vector<std::vector<int>>& layout)
{
    matrix differences = matrix::Zero(ppm, ppm * (ppm - 1) + 1);
    for (int i = 0; i < ppm * (ppm - 1); ++i) {
        differences(i % ppm, i) = 1;
        differences((i % ppm + 1 + i / ppm) % ppm, i) = -1;
    }
    const af_stbc_format format(code, ppm, "paper");
    const matrix slots_of = generator(format);
    const int size = length(layout);
    double least = 1e9;
    for_each_stack(differences, format.slots(), [&](const Eigen::VectorXd& difference) {
        if (difference.isZero())
            return;
        const Eigen::VectorXd slots = slots_of.lazyProduct(difference);
        matrix codeword = matrix::Zero(size * ppm, size);
        for (int row = 0; row < size; ++row)
            for (int column = 0; column < size; ++column)
                if (layout[row][column] > 0)
                    codeword.col(column).segment(row * ppm, ppm) =
                        slots.segment((layout[row][column] - 1) * ppm, ppm);
        least = std::min(least, matrix(codeword.transpose().lazyProduct(codeword)).determinant());
    });
    return std::pow(least, 1.0 / size);
}

KERNEL_TEST(af_stbc, minimum_determinants_are_the_papers)
{
    ASSERT_NEAR(2, minimum_determinant("fd1", 2, {{2, 3}, {1, 2}}), 1e-4);
    ASSERT_NEAR(1.1716, minimum_determinant("fd1", 4, {{2, 3}, {1, 2}}), 1e-4);
    ASSERT_NEAR(1.1716, minimum_determinant("fd1", 6, {{2, 3}, {1, 2}}), 1e-4);
    ASSERT_NEAR(2, minimum_determinant("fd2", 2, {{2, 3, 4}, {1, 2, 3}, {0, 1, 2}}), 1e-4);
    ASSERT_NEAR(1.262, minimum_determinant("fd2", 4, {{2, 3, 4}, {1, 2, 3}, {0, 1, 2}}), 1e-3);
    ASSERT_NEAR(0.8944, minimum_determinant("hd1", 2, {{3, 4}, {1, 2}}), 1e-4);
    ASSERT_NEAR(0.8944, minimum_determinant("hd1", 4, {{3, 4}, {1, 2}}), 1e-4);
}

KERNEL_TEST(af_stbc, equal_scaling_gives_every_code_a_mean_slot_energy_of_one)
{
    for (const char* code : {"fd1", "fd2", "hd1", "hd2", "direct"}) {
        for (const int ppm : {2, 4}) {
            const af_stbc_format format(code, ppm, "equal");
            const matrix slots_of = generator(format);
            double energy = 0;
            for_each_stack(matrix::Identity(ppm, ppm), format.slots(),
                           [&](const Eigen::VectorXd& symbols) {
                               energy += slots_of.lazyProduct(symbols).squaredNorm();
                           });
            ASSERT_NEAR(1, energy / std::pow(ppm, format.slots()) / format.slots(), 1e-9);
        }
    }
}

} // namespace
} // namespace gr::coop::af_stbc
