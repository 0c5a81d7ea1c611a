#include "af_stbc/learned_channel.h"

#include <Eigen/Cholesky>

namespace gr::coop::af_stbc {
namespace {

//! A way through the relays that has the same response wherever it occurs in a codeword.
struct relayed_path {
    //! Pairs of the slot in which it arrives, and the one in which the source sent.
    std::vector<std::pair<int, int>> slots;
    std::vector<int> last_hops;
};

std::vector<relayed_path> relayed_paths(const protocol& plan)
{
    // In full duplex there is one for each lag, with any number of turns through the loops.
    std::vector<relayed_path> paths(plan.full_duplex ? plan.slots - 1 : plan.relays());
    for (int relay = 0; relay < plan.relays(); ++relay) {
        for (int slot = 0; slot < plan.slots; ++slot) {
            const int heard_in = plan.forwards[relay][slot];
            if (heard_in != protocol::silent && plan.full_duplex)
                paths[slot - 1].last_hops.push_back(relay);
            else if (heard_in != protocol::silent)
                paths[relay].slots.emplace_back(slot, heard_in);
        }
        if (!plan.full_duplex)
            paths[relay].last_hops = {relay};
    }
    for (int lag = 1; plan.full_duplex && lag < plan.slots; ++lag)
        for (int slot = lag; slot < plan.slots; ++slot)
            paths[lag - 1].slots.emplace_back(slot, slot - lag);
    return paths;
}

matrix solve_with_ridge(matrix gram, double ridge, matrix right)
{
    gram.diagonal().array() += ridge + 1e-10 * gram.trace() + 1e-100;
    Eigen::LLT<matrix>(gram).solveInPlace(right);
    return right;
}

class learner
{
public:
    learner(const air_frame& frame, const link_states& links, const std::vector<matrix>& heard)
        : d_plan(frame.plan),
          d_ppm(frame.format.ppm()),
          d_rows(heard[0].rows()),
          d_codewords(frame.training_codewords),
          d_noise(noise_variance_at(links, destination)),
          d_unexplained(heard),
          d_slots_to_outputs(matrix::Zero(d_plan.slots * d_rows, d_plan.slots * d_ppm))
    {
        for (const auto& slot : frame.training)
            d_training.emplace_back(slot.cast<double>());
        for (int relay = 0; relay < d_plan.relays(); ++relay)
            d_hops.push_back(
                response_of(find_link(links, relay_names[relay], destination), d_rows, d_ppm));
        const matrix direct = response_of(find_link(links, source, destination), d_rows, d_ppm);
        for (int slot = 0; slot < d_plan.slots; ++slot)
            explain(slot, slot, direct);
        const auto paths = relayed_paths(d_plan);
        for (const auto& path : paths)
            learn(path);
        d_paths = length(paths);
    }

    equivalent_channel channel(const matrix& code) const
    {
        const matrix variances = forwarded_noise();
        matrix noise = matrix::Zero(d_plan.slots * d_rows, d_plan.relay_transmissions() * d_ppm);
        int column = 0;
        for (int slot = 0; slot < d_plan.slots; ++slot) {
            for (const int relay : senders(slot)) {
                noise.block(slot * d_rows, column, d_rows, d_ppm) =
                    std::sqrt(variances(relay)) * d_hops[relay];
                column += d_ppm;
            }
        }
        const matrix signal = d_slots_to_outputs * code;
        return with_noise_floor({std::sqrt(d_plan.power()) * signal, noise, d_noise});
    }

private:
    std::vector<int> senders(int slot) const
    {
        std::vector<int> relays;
        for (int relay = 0; relay < d_plan.relays(); ++relay)
            if (d_plan.forwards[relay][slot] != protocol::silent)
                relays.push_back(relay);
        return relays;
    }

    void explain(int arrives, int sent, const matrix& response)
    {
        d_slots_to_outputs.block(arrives * d_rows, sent * d_ppm, d_rows, d_ppm) = response;
        d_unexplained[arrives].noalias() -= response * d_training[sent];
    }

    void learn(const relayed_path& path)
    {
        matrix correlation = matrix::Zero(d_rows, d_ppm);
        double energy = 0;
        for (const auto& [arrives, sent] : path.slots) {
            correlation.noalias() += d_unexplained[arrives] * d_training[sent].transpose();
            energy += d_training[sent].squaredNorm() / d_ppm;
        }
        matrix hops(d_rows, length(path.last_hops) * d_ppm);
        for (int i = 0; i < length(path.last_hops); ++i)
            hops.middleCols(i * d_ppm, d_ppm) = d_hops[path.last_hops[i]];
        // A relay keeps its power, so the entries of its M x M map have a variance of at most 1 /
        // M.
        const matrix map = solve_with_ridge(hops.transpose() * hops, d_ppm * d_noise / energy,
                                            hops.transpose() * correlation);
        const matrix response = hops * map;
        for (const auto& [arrives, sent] : path.slots)
            explain(arrives, sent, response / energy);
    }

    // Matches the power that is left along each relay's link, slot by slot.
    matrix forwarded_noise() const
    {
        const int relays = d_plan.relays();
        matrix overlap = matrix::Zero(relays, relays);
        matrix excess = matrix::Zero(relays, 1);
        int equations = 0;
        for (int slot = 0; slot < d_plan.slots; ++slot)
            equations += senders(slot).empty() ? 0 : d_codewords;
        const double share_left = std::max(1 - 1.0 * d_paths * d_ppm / std::max(equations, 1), 0.1);
        for (int slot = 0; slot < d_plan.slots; ++slot) {
            for (const int relay : senders(slot)) {
                const matrix along = d_hops[relay].transpose() * d_unexplained[slot];
                excess(relay) += along.squaredNorm() / (d_codewords * share_left) -
                                 d_noise * d_hops[relay].squaredNorm();
                for (const int other : senders(slot))
                    overlap(relay, other) +=
                        matrix(d_hops[relay].transpose() * d_hops[other]).squaredNorm();
            }
        }
        return solve_with_ridge(overlap, 0, excess).cwiseMax(0).cwiseMin(d_plan.power() / d_ppm);
    }

    const protocol& d_plan;
    int d_ppm;
    int d_rows;
    int d_codewords;
    int d_paths = 0;
    double d_noise;
    std::vector<matrix> d_training;
    //! From each relay to the destination.
    std::vector<matrix> d_hops;
    std::vector<matrix> d_unexplained;
    matrix d_slots_to_outputs;
};

} // namespace

equivalent_channel learn_channel(const air_frame& frame, const matrix& code,
                                 const link_states& links, const std::vector<matrix>& heard)
{
    return learner(frame, links, heard).channel(code);
}

} // namespace gr::coop::af_stbc
