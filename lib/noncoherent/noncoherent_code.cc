#include <gnuradio/coop/noncoherent_code.h>

#include "dsp/require.h"
#include "noncoherent/psk.h"

#include <Eigen/LU>

#include <algorithm>
#include <stdexcept>

namespace gr::coop {
namespace {

using code_matrix = noncoherent_code::matrix;

constexpr int max_code_size = 16;
constexpr int max_checked_codewords = 1024;
// Wide enough for entries that were typed with three or four digits.
constexpr double code_tolerance = 2e-3;

code_matrix zero_matrix(int size)
{
    code_matrix zeros(size, std::vector<gr_complex>(size));
    return zeros;
}

Eigen::MatrixXcd as_eigen(const code_matrix& rows)
{
    Eigen::MatrixXcd result(rows.size(), rows.size());
    for (int row = 0; row < length(rows); ++row)
        for (int column = 0; column < length(rows); ++column)
            result(row, column) = rows[row][column];
    return result;
}

void check_square(const std::string& what, const std::vector<code_matrix>& matrices, int size)
{
    in_range("the size of a " + what, size, 1, max_code_size);
    for (int i = 0; i < length(matrices); ++i) {
        const std::string name = what + " " + std::to_string(i + 1);
        const auto fits = [&](const auto& entries) { return length(entries) == size; };
        if (!fits(matrices[i]) || !std::all_of(matrices[i].begin(), matrices[i].end(), fits))
            throw std::invalid_argument(name + " must have " + std::to_string(size) + " rows of " +
                                        std::to_string(size) + " entries");
        for (const auto& row : matrices[i])
            for (const gr_complex entry : row)
                in_range("the size of each entry of " + name, std::abs(entry), 0, 1e6);
    }
}

void scale_matrix(code_matrix& rows, float factor)
{
    for (auto& row : rows)
        for (auto& entry : row)
            entry *= factor;
}

} // namespace

noncoherent_code::noncoherent_code(int psk) : d_psk(in_range("psk", psk, 2, 128)) {}

noncoherent_code noncoherent_code::pciod(int relays, int psk, const std::vector<double>& rotations)
{
    if (relays < 2 || relays > max_code_size || relays % 2 != 0)
        refuse("relays", "one of 2, 4, 6, 8, 10, 12, 14, 16", relays);
    if (!rotations.empty() && length(rotations) != relays - 2)
        refuse("the number of rotations", "0, or 2 less than that of the relays",
               length(rotations));
    noncoherent_code code(psk);
    const auto size = static_cast<float>(std::sqrt(relays / 2.0));
    for (int i = 0; i < relays; ++i) {
        const double degrees =
            i < 2 || rotations.empty() ? 0 : in_range("each rotation", rotations[i - 2], -360, 360);
        code.d_source_symbols.push_back({i % 2, phasor(degrees / 360)});
        relay next{zero_matrix(relays), i % 2 == 1};
        const int first = i - i % 2;
        next.weights[first][i] = next.conjugates ? -size : size;
        next.weights[first + 1][first + 1 - i % 2] = size;
        code.d_relays.push_back(next);
    }
    code.derive_weights();
    return code;
}

noncoherent_code noncoherent_code::from_relay_matrices(const std::vector<matrix>& matrices,
                                                       const std::vector<bool>& conjugates, int psk,
                                                       const std::vector<int>& symbols)
{
    const int size = length(matrices);
    check_square("relay matrix", matrices, size);
    if (length(conjugates) != size || (!symbols.empty() && length(symbols) != size))
        throw std::invalid_argument(
            "conjugates, and symbols if given, must have one entry for each relay");
    noncoherent_code code(psk);
    for (int i = 0; i < size; ++i) {
        code.d_source_symbols.push_back(
            {symbols.empty() ? i : in_range("each of symbols", symbols[i], 0, size - 1), 1});
        code.d_relays.push_back({matrices[i], conjugates[i]});
    }
    code.derive_weights();
    code.check_and_scale();
    return code;
}

noncoherent_code noncoherent_code::from_design(const std::vector<matrix>& weights, int psk)
{
    if (weights.empty() || weights.size() % 2 != 0)
        refuse("the number of weight matrices", "two for each symbol", length(weights));
    check_square("weight matrix", weights, length(weights.front()));
    noncoherent_code code(psk);
    code.d_weights = weights;
    code.check_and_scale();
    return code;
}

void noncoherent_code::derive_weights()
{
    const int size = length(d_relays);
    for (int place = 0; place < size; ++place) {
        const auto [symbol, rotation] = d_source_symbols[place];
        d_weights.resize(std::max<int>(length(d_weights), 2 * symbol + 2), zero_matrix(size));
        for (int column = 0; column < size; ++column) {
            for (int part = 0; part < 2; ++part) {
                const gr_complex sent =
                    rotation * (part == 0 ? gr_complex(1, 0) : gr_complex(0, 1));
                const gr_complex taken = d_relays[column].conjugates ? std::conj(sent) : sent;
                for (int row = 0; row < size; ++row)
                    d_weights[2 * symbol + part][row][column] +=
                        d_relays[column].weights[row][place] * taken;
            }
        }
    }
}

noncoherent_code::matrix noncoherent_code::codeword(const std::vector<int>& values) const
{
    in_range("the number of values", length(values), symbols(), symbols());
    matrix sum = zero_matrix(size());
    for (int k = 0; k < symbols(); ++k) {
        const gr_complex point =
            phasor(1.0 * in_range("each value", values[k], 0, d_psk - 1) / d_psk);
        for (int row = 0; row < size(); ++row)
            for (int column = 0; column < size(); ++column)
                sum[row][column] += point.real() * d_weights[2 * k][row][column] +
                                    point.imag() * d_weights[2 * k + 1][row][column];
    }
    return sum;
}

std::vector<noncoherent_code::matrix> noncoherent_code::all_codewords() const
{
    const auto count = static_cast<int>(in_range("the number of codewords to check",
                                                 std::round(std::pow(d_psk, symbols())), 1,
                                                 max_checked_codewords));
    std::vector<matrix> all;
    std::vector<int> values(symbols());
    for (int index = 0; index < count; ++index) {
        for (int k = 0, rest = index; k < symbols(); ++k, rest /= d_psk)
            values[k] = rest % d_psk;
        all.push_back(codeword(values));
    }
    return all;
}

void noncoherent_code::check_and_scale()
{
    std::vector<Eigen::MatrixXcd> all;
    for (const auto& one : all_codewords())
        all.push_back(as_eigen(one));
    const double power = all.front().squaredNorm() / size();
    for (int i = 0; i < length(all); ++i) {
        Eigen::MatrixXcd excess = all[i].adjoint().lazyProduct(all[i]);
        excess.diagonal().array() -= power;
        if (excess.norm() >= code_tolerance * power)
            throw std::invalid_argument(
                "the code is not unitary: C^H C must be the same multiple of I for every codeword");
        for (int other = 0; other < i; ++other)
            if ((all[i] - all[other]).norm() < code_tolerance * std::sqrt(power))
                throw std::invalid_argument(
                    "two codewords of the code are equal, so they could not be told apart");
    }
    const auto factor = static_cast<float>(std::sqrt(size() / power));
    for (auto& weights : d_weights)
        scale_matrix(weights, factor);
    for (auto& relay : d_relays)
        scale_matrix(relay.weights, factor);
}

bool noncoherent_code::fully_diverse() const
{
    std::vector<Eigen::MatrixXcd> all;
    for (const auto& one : all_codewords())
        all.push_back(as_eigen(one));
    Eigen::FullPivLU<Eigen::MatrixXcd> factors(size(), size());
    factors.setThreshold(code_tolerance);
    for (int i = 0; i < length(all); ++i)
        for (int other = 0; other < i; ++other)
            if (factors.compute(all[i] - all[other]).rank() < size())
                return false;
    return true;
}

} // namespace gr::coop
