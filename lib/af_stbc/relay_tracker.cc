#include "af_stbc/relay_tracker.h"

#include "af_stbc/generator.h"

namespace gr::coop::af_stbc {
namespace {

constexpr int codewords_per_step = 8;
// Two oscillators of a few hertz each, and the error of a relay's own estimate.
constexpr double frequency_deviation_hz = 8;
constexpr double frequency_variance_per_second = 400;

} // namespace

relay_tracker::relay_tracker(const air_frame& frame, int rake_outputs)
    : d_frame(frame),
      d_decoder(frame.format, rake_outputs, "slot"),
      d_generator(std::sqrt(frame.plan.power()) * generator(frame.format)),
      d_codeword_seconds(frame.format.samples_per_symbol() / frame.layout.radio().sample_rate())
{
}

int relay_tracker::decode(const link_states& links, const std::vector<matrix>& training,
                          const signals& data, int budget, span<std::uint8_t> symbols)
{
    const protocol& plan = d_frame.plan;
    const int codewords = d_frame.format.codewords_per_frame();
    const auto rows = static_cast<int>(data.rows());
    matrix phases = first_phases(links, training);
    const learned_channel learned(d_frame, links, training, phases);
    std::vector<phase_filter> filters;
    const Eigen::Vector2d doubts(0.05, 2 * pi * frequency_deviation_hz * d_codeword_seconds);
    for (int slot = 0; slot < plan.slots; ++slot)
        for (const int relay : plan.senders(slot))
            filters.push_back(
                {slot, relay, {phases(slot, relay), 0}, doubts.cwiseAbs2().asDiagonal()});

    int hits = 0;
    for (int first = 0, last_count = d_frame.training_codewords; first < codewords;) {
        const int count = std::min(codewords_per_step, codewords - first);
        for (phase_filter& filter : filters) {
            advance(filter, (last_count + count) / 2.0);
            phases(filter.slot, filter.relay) = filter.state(0);
        }
        signals step(rows, plan.slots * count);
        for (int slot = 0; slot < plan.slots; ++slot)
            step.middleCols(slot * count, count) = data.middleCols(slot * codewords + first, count);
        const auto decided = symbols.subspan(first * plan.slots, count * plan.slots);
        d_decoder.set_channel(learned.equivalent(d_decoder.code(), phases));
        hits += d_decoder.decode(span<const float>(step.data(), step.size()), budget, decided);

        const matrix sent = amplitudes_of(decided);
        const matrix explained = learned.response(phases) * sent;
        for (phase_filter& filter : filters)
            measure(filter, learned.through(filter.slot, filter.relay, filter.state(0)) * sent,
                    step.middleCols(filter.slot * count, count).cast<double>() -
                        explained.middleRows(filter.slot * rows, rows),
                    d_frame.format.ppm());
        first += count;
        last_count = count;
    }
    return hits;
}

// One phase at a time, on ever finer grids.
matrix relay_tracker::first_phases(const link_states& links,
                                   const std::vector<matrix>& training) const
{
    matrix phases = matrix::Zero(d_frame.plan.slots, d_frame.plan.relays());
    // At a low SNR, a phase stays near that of the relay's own training.
    const auto cost = [&] {
        return learned_channel(d_frame, links, training, phases).unexplained() *
               (1 + 0.02 * phases.squaredNorm());
    };
    double least = cost();
    for (const auto& [step, reach] :
         {std::pair(pi / 4, 3), {pi / 8, 1}, {pi / 16, 1}, {pi / 32, 1}, {pi / 64, 1}}) {
        for (int slot = 0; slot < d_frame.plan.slots; ++slot) {
            for (const int relay : d_frame.plan.senders(slot)) {
                const double centre = phases(slot, relay);
                std::pair best{least, centre};
                for (int i = -reach; i <= reach; i += i == -1 ? 2 : 1) {
                    phases(slot, relay) = centre + i * step;
                    best = std::min(best, {cost(), phases(slot, relay)});
                }
                std::tie(least, phases(slot, relay)) = best;
            }
        }
    }
    return phases;
}

//! What the source sent in all slots, a column for each codeword.
matrix relay_tracker::amplitudes_of(span<const std::uint8_t> symbols) const
{
    const int slots = d_frame.plan.slots;
    matrix sent = matrix::Zero(d_generator.rows(), length(symbols) / slots);
    for (int i = 0; i < length(symbols); ++i)
        sent.col(i / slots) += d_generator.col(i % slots * d_frame.format.ppm() + symbols[i]);
    return sent;
}

void relay_tracker::advance(phase_filter& filter, double codewords) const
{
    Eigen::Matrix2d transition;
    transition << 1, codewords, 0, 1;
    filter.state = transition * filter.state;
    filter.covariance = transition * filter.covariance * transition.transpose();
    filter.covariance(0, 0) += 1e-5 * codewords;
    filter.covariance(1, 1) += frequency_variance_per_second * codewords * d_codeword_seconds *
                               std::pow(2 * pi * d_codeword_seconds, 2);
}

// A small phase error leaves a residue at right angles to what was expected.
void relay_tracker::measure(phase_filter& filter, const matrix& expected, const matrix& residue,
                            int ppm)
{
    const double energy = expected.squaredNorm();
    const double error = std::atan2(turned(expected, pi / 2, ppm).cwiseProduct(residue).sum(),
                                    energy + expected.cwiseProduct(residue).sum());
    const double variance =
        residue.squaredNorm() / static_cast<double>(residue.size()) / energy + 1e-3;
    if (!std::isfinite(variance))
        return;
    const Eigen::Vector2d gain = filter.covariance.col(0) / (filter.covariance(0, 0) + variance);
    filter.state += gain * error;
    filter.covariance -= gain * filter.covariance.row(0);
}

} // namespace gr::coop::af_stbc
