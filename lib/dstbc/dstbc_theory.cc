#include <gnuradio/coop/dstbc_theory.h>

#include "dsp/require.h"
#include "dstbc/tcm.h"

#include <algorithm>

namespace gr::coop {
namespace {

using complex_row = std::vector<std::complex<double>>;

// Pairs of the code's points share a bin, so its effective length of 3 reaches two bins.
constexpr int coded_bins = 2;

void check_links(const dstbc_links& links)
{
    in_range("source_relay", links.source_relay, -1, 64);
    in_range("source_destination", links.source_destination, 0, 64);
    in_range("relay_destination", links.relay_destination, links.source_relay < 0 ? 0 : -1, 64);
    in_range("imbalance", links.imbalance, 1e-6, 1e6);
}

//! The memories of the hop that limits the relay's diversity, and of the other, which is -1 if
//! static.
std::pair<int, int> hops_of(const dstbc_format& format, const dstbc_links& links)
{
    const auto [shorter, longer] = std::minmax(links.source_relay, links.relay_destination);
    if (shorter < 0)
        return {longer, -1};
    if (format.waveform() == "ofdm" && !format.tcm())
        return {links.source_relay, links.relay_destination};
    return {shorter, longer};
}

// The first row of the codeword difference matrix, which is Toeplitz.
complex_row error_correlation(const dstbc_format& format, const std::vector<gr_complex>& error,
                              int memory)
{
    const int count = format.points_per_block();
    complex_row row(memory + 1);
    for (int i = 0; i < length(error); ++i) {
        for (int lag = 0; lag <= memory && error[i] != 0.0F; ++lag) {
            const int later = (i % count + lag) % format.block();
            if (format.waveform() == "ofdm")
                row[lag] += std::polar<double>(std::norm(error[i]),
                                               2 * pi * lag * (i % count) / format.block());
            else if (later < count)
                row[lag] += error[i - i % count + later] * std::conj(error[i]);
        }
    }
    return row;
}

// The mean of exp(-snr d^2 / 4) over a uniform profile: 1 / det(I + snr A / 4), by Levinson's
// recursion.
double mean_over_fading(complex_row row, double snr)
{
    for (auto& value : row)
        value *= snr / (4.0 * length(row));
    double residue = 1 + row[0].real();
    double mean = 1 / residue;
    complex_row predictor{1};
    for (int order = 1; order < length(row); ++order) {
        std::complex<double> miss = 0;
        for (int k = 0; k < order; ++k)
            miss += predictor[k] * row[order - k];
        const std::complex<double> reflection = -miss / residue;
        predictor.emplace_back(0);
        const complex_row before = predictor;
        for (int k = 1; k <= order; ++k)
            predictor[k] += reflection * std::conj(before[order - k]);
        residue = std::max(residue * (1 - std::norm(reflection)), 1.0);
        mean /= residue;
    }
    return mean;
}

// The paper's (69): the other hop counts by its energy alone, which is gamma-distributed.
double mean_over_both_hops(const complex_row& row, double snr, int other_memory)
{
    if (other_memory < 0)
        return mean_over_fading(row, snr);
    const double taps = other_memory + 1;
    constexpr double step = 0.1;
    double mean = 0;
    for (int i = -600; i < 40; ++i) {
        const double energy = std::exp(i * step);
        const double density =
            std::exp(taps * std::log(taps * energy) - taps * energy - std::lgamma(taps));
        mean += density * step * mean_over_fading(row, snr * energy);
    }
    return mean;
}

std::vector<std::vector<gr_complex>> short_errors(const dstbc_format& format)
{
    const auto& points = format.points();
    const int count = 2 * format.points_per_block();
    if (!format.tcm()) {
        float nearest = 1e9;
        for (int i = 0; i < length(points); ++i)
            for (int k = 0; k < i; ++k)
                nearest = std::min(nearest, std::abs(points[i] - points[k]));
        std::vector<gr_complex> error(count);
        error[0] = nearest;
        return {error};
    }
    const std::vector<int> places = dstbc::tcm_interleaver(count / 2);
    std::vector<std::uint8_t> symbols(std::min(4, count - 2));
    std::vector<std::uint8_t> labels(symbols.size() + 2);
    std::vector<std::vector<gr_complex>> errors;
    for (int word = 1; word < 1 << 2 * symbols.size(); ++word) {
        for (int i = 0; i < length(symbols); ++i)
            symbols[i] = word >> 2 * i & 3;
        dstbc::tcm_encode(symbols, labels);
        auto& error = errors.emplace_back(count);
        for (int i = 0; i < length(labels); ++i)
            error[places[i]] = points[labels[i]] - points[0];
    }
    return errors;
}

} // namespace

int dstbc_diversity(const dstbc_format& format, const dstbc_links& links)
{
    check_links(links);
    const int most = format.waveform() != "ofdm" ? INT_MAX : format.tcm() ? coded_bins : 1;
    return std::min(most, links.source_destination + 1) +
           (format.direct() ? 0 : std::min(most, hops_of(format, links).first + 1));
}

double dstbc_pairwise_bound(const dstbc_format& format, const dstbc_links& links, double snr_db,
                            const std::vector<gr_complex>& error)
{
    check_links(links);
    if (error.empty()) {
        double likeliest = 0;
        for (const auto& candidate : short_errors(format))
            likeliest = std::max(likeliest, dstbc_pairwise_bound(format, links, snr_db, candidate));
        return likeliest;
    }
    const int count = 2 * format.points_per_block();
    in_range("the error's length", error.size(), count, count);
    checked_power("the error's energy", energy_of(error));

    // The paper's (18) and (19), over N0.
    const double direct = checked_snr(snr_db);
    const double first_hop = checked_snr(links.sr_snr_db);
    const double second_hop = direct / links.imbalance;
    const double relayed = first_hop * second_hop / (1 + first_hop + second_hop);
    const double beside_relay = direct * (1 + first_hop) / (1 + first_hop + second_hop);

    const complex_row row = error_correlation(format, error, links.source_destination);
    if (format.direct())
        return mean_over_fading(row, direct);
    const auto [limiting, other] = hops_of(format, links);
    return mean_over_fading(row, (format.protocol() != 3 ? direct : 0) +
                                     (format.protocol() != 2 ? beside_relay : 0)) *
           mean_over_both_hops(error_correlation(format, error, limiting), relayed, other);
}

} // namespace gr::coop
