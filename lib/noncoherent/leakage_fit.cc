#include "noncoherent/leakage_fit.h"

#include <Eigen/Cholesky>

namespace gr::coop::noncoherent {
namespace {

using complex_column = Eigen::VectorXcd;
using complex_matrix = Eigen::MatrixXcd;

//! The silence is averaged in cells, a tenth of a period each.
constexpr int cells_per_period = 10;
//! In cycles per period. The lock takes out the tones beyond.
constexpr double widest_offset = 4.2;
//! The source's carrier and DC come first among the tones. Their frequencies are known.
constexpr int known_tones = 2;
constexpr int most_leaks = known_tones + 6;

//! Means of cells, at times that count periods. Frequencies are in cycles per period.
class gapped_series
{
public:
    gapped_series(const std::vector<double>& times, const std::vector<std::complex<double>>& means)
        : d_times(Eigen::VectorXd::Map(times.data(), length(times))),
          d_means(complex_column::Map(means.data(), length(means)))
    {
    }

    complex_column amplitudes(const std::vector<double>& frequencies) const
    {
        return least_squares(basis(frequencies), d_means);
    }

    //! The mean power that those tones leave.
    double residue(const std::vector<double>& frequencies) const
    {
        return (d_means - basis(frequencies).lazyProduct(amplitudes(frequencies))).squaredNorm() /
               static_cast<double>(d_means.size());
    }

    //! Adds the tone that explains most of what the others leave.
    void add_best(std::vector<double>& frequencies) const
    {
        complex_matrix known = basis(frequencies);
        complex_column left = d_means;
        for (int i = 0; i < known.cols(); ++i) {
            for (int earlier = 0; earlier < i; ++earlier)
                known.col(i) -= known.col(earlier) * known.col(earlier).dot(known.col(i));
            known.col(i) /= known.col(i).norm() + 1e-9;
            left -= known.col(i) * known.col(i).dot(left);
        }
        const double step = 0.125 / (d_times.maxCoeff() - d_times.minCoeff());
        const complex_column turn = basis({step});
        complex_column candidate = basis({-widest_offset});
        std::pair best{0.0, 0.0};
        for (int i = 0; i * step < 2 * widest_offset; ++i, candidate.array() *= turn.array()) {
            double apart = 1.001 * static_cast<double>(d_times.size());
            for (int k = 0; k < known.cols(); ++k)
                apart -= std::norm(known.col(k).dot(candidate));
            best =
                std::max(best, {std::norm(candidate.dot(left)) / apart, i * step - widest_offset});
        }
        frequencies.push_back(best.second);
        refine(frequencies);
    }

    void refine(std::vector<double>& frequencies) const
    {
        constexpr int most_steps = 4;
        const int count = length(frequencies);
        for (int step = 0; step < most_steps && count > known_tones; ++step) {
            const int sought = count - known_tones;
            complex_matrix with_slopes(d_times.size(), count + sought);
            with_slopes.leftCols(count) = basis(frequencies);
            with_slopes.rightCols(sought) =
                d_times.asDiagonal() * with_slopes.middleCols(known_tones, sought);
            const complex_column fitted = least_squares(with_slopes, d_means);
            std::vector<double> moved = frequencies;
            for (int i = known_tones; i < count; ++i)
                moved[i] += (fitted(sought + i) / fitted(i)).imag() / (2 * pi);
            if (!(residue(moved) < residue(frequencies)))
                return;
            frequencies = moved;
        }
    }

private:
    complex_matrix basis(const std::vector<double>& frequencies) const
    {
        complex_matrix columns(d_times.size(), length(frequencies));
        for (int i = 0; i < length(frequencies); ++i)
            for (int row = 0; row < d_times.size(); ++row)
                columns(row, i) = phasor(frequencies[i] * d_times(row));
        return columns;
    }

    static complex_column least_squares(const complex_matrix& columns, const complex_column& values)
    {
        complex_matrix gram = columns.adjoint().lazyProduct(columns);
        gram.diagonal() *= 1 + 1e-6;
        return gram.llt().solve(complex_column(columns.adjoint().lazyProduct(values)));
    }

    Eigen::VectorXd d_times;
    complex_column d_means;
};

//! Goes on from the given ones if they still fit. `enough` is a residue that noise would leave.
std::vector<double> frequencies_in(const gapped_series& series, std::vector<double> found,
                                   double enough)
{
    series.refine(found);
    if (series.residue(found) <= enough)
        return found;
    found.resize(known_tones);
    for (double left = series.residue(found); left > enough && length(found) < most_leaks;) {
        std::vector<double> more = found;
        series.add_best(more);
        // The gaps give each tone false twins, which show once its neighbours are known.
        for (int again = known_tones + 1; again < length(more); ++again) {
            std::rotate(more.begin() + known_tones, more.begin() + known_tones + 1, more.end());
            std::vector<double> other(more.begin(), more.end() - 1);
            series.add_best(other);
            more = series.residue(other) < series.residue(more) ? other : more;
        }
        if (!(series.residue(more) < 0.8 * left))
            break;
        found = more;
        left = series.residue(found);
    }
    return found;
}

} // namespace

void leakage_fit::learn(frame_lock& lock, span<const std::int64_t> silent_periods)
{
    const int period = d_period;
    const int cell = period / cells_per_period;
    d_origin = (silent_periods.front() + silent_periods.back()) / 2;
    std::vector<double> times;
    std::vector<std::complex<double>> means;
    for (const std::int64_t offset : silent_periods) {
        // The first and the last cell have the ripples of what is sent before and after.
        const auto quiet = room_in(d_quiet, (cells_per_period - 2) * cell);
        lock.read(offset + cell, quiet);
        for (int first = 0; first < length(quiet); first += cell) {
            times.push_back(
                (static_cast<double>(offset + cell + first - d_origin) + (cell - 1) / 2.0) /
                period);
            means.emplace_back(sum_of(quiet.subspan(first, cell)) / static_cast<float>(cell));
        }
    }
    const gapped_series series(times, means);
    std::vector<double> earlier{
        0, std::clamp(-lock.clock().frequency() * period, -widest_offset, widest_offset)};
    for (int i = known_tones; i < length(d_tones); ++i)
        earlier.push_back(d_tones[i].frequency * period);
    // Phase noise keeps a fit from doing much better than this share.
    const double enough = 1.5 * lock.noise_density() / cell + 4e-3 * series.residue({});
    const auto frequencies = frequencies_in(series, earlier, enough);
    const complex_column amplitudes = series.amplitudes(frequencies);
    d_tones.clear();
    for (int i = 0; i < length(frequencies); ++i) {
        const double half_turn =
            pi * std::min(std::abs(frequencies[i]), widest_offset) * cell / period + 1e-9;
        const double cell_gain = std::sin(half_turn) / half_turn;
        d_tones.push_back({frequencies[i] / period, sample(amplitudes(i) / cell_gain)});
    }
}

void leakage_fit::subtract(double offset, span<sample> values) const
{
    subtract_tones(d_tones, std::llround(offset) - d_origin, values);
}

} // namespace gr::coop::noncoherent
