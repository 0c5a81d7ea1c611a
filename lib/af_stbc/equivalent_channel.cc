#include "af_stbc/equivalent_channel.h"

#include "af_stbc/relay.h"

#include <Eigen/Cholesky>

namespace gr::coop::af_stbc {
namespace {

//! The responses from the source and from each relay to one receiver, side by side.
matrix responses_at(const char* receiver, const protocol& plan, const link_states& links, int rows,
                    int ppm)
{
    matrix all(rows, (1 + plan.relays()) * ppm);
    all.leftCols(ppm) = response_of(find_link(links, source, receiver), rows, ppm);
    for (int relay = 0; relay < plan.relays(); ++relay)
        all.middleCols((1 + relay) * ppm, ppm) =
            response_of(find_link(links, relay_names[relay], receiver), rows, ppm);
    return all;
}

struct relay_path {
    //! To the relay's amplitudes, from those of all nodes in the slot that it heard.
    matrix from;
    //! A root of the covariance of its own forwarded noise.
    matrix noise;
};

relay_path path_through(const protocol& plan, int relay, const link_states& links, int ppm)
{
    const char* name = relay_names[relay];
    const matrix gain = relay_gain(plan, relay, links, ppm);
    return {gain * responses_at(name, plan, links, gain.cols(), ppm),
            symmetric_power(noise_variance_at(links, name) * gain * gain.transpose(), 0.5)};
}

} // namespace

equivalent_channel propagate(const protocol& plan, const matrix& code, const link_states& links,
                             int rake_outputs)
{
    const int ppm = code.rows() / plan.slots;
    const int noise_columns = plan.relay_transmissions() * ppm;
    const int columns = code.cols() + noise_columns;
    const int nodes = 1 + plan.relays();
    std::vector<relay_path> paths(plan.relays());
    for (int relay = 0; relay < plan.relays(); ++relay)
        paths[relay] = path_through(plan, relay, links, ppm);

    // For each slot, every node's amplitudes, stacked, as a linear function of (u, v).
    std::vector<matrix> sent(plan.slots, matrix::Zero(nodes * ppm, columns));
    int next_noise = code.cols();
    for (int slot = 0; slot < plan.slots; ++slot) {
        sent[slot].topLeftCorner(ppm, code.cols()) =
            std::sqrt(plan.power()) * code.middleRows(slot * ppm, ppm);
        for (int relay = 0; relay < plan.relays(); ++relay) {
            const int heard_in = plan.forwards[relay][slot];
            if (heard_in == protocol::silent)
                continue;
            auto amplitudes = sent[slot].middleRows((1 + relay) * ppm, ppm);
            amplitudes.noalias() = paths[relay].from * sent[heard_in];
            amplitudes.middleCols(next_noise, ppm) = paths[relay].noise;
            next_noise += ppm;
        }
    }

    const matrix arriving = responses_at(destination, plan, links, rake_outputs, ppm);
    matrix received(plan.slots * rake_outputs, columns);
    for (int slot = 0; slot < plan.slots; ++slot)
        received.middleRows(slot * rake_outputs, rake_outputs).noalias() = arriving * sent[slot];
    return with_noise_floor({received.leftCols(code.cols()), received.rightCols(noise_columns),
                             noise_variance_at(links, destination)});
}

equivalent_channel with_noise_floor(equivalent_channel channel)
{
    const double power =
        (channel.signal.squaredNorm() + channel.relay_noise.squaredNorm()) / channel.signal.cols();
    channel.noise_variance = std::max(channel.noise_variance, 1e-10 * power + 1e-100);
    return channel;
}

matrix weight_by_noise(const equivalent_channel& channel, int groups)
{
    // Relay noise has a low rank, so Woodbury's identity leaves only a small matrix to invert.
    matrix weighted = channel.signal;
    const int rows = weighted.rows() / groups;
    for (int group = 0; group < groups && channel.relay_noise.cols() > 0; ++group) {
        const matrix noise = channel.relay_noise.middleRows(group * rows, rows);
        auto part = weighted.middleRows(group * rows, rows);
        matrix core = noise.transpose() * noise;
        core.diagonal().array() += channel.noise_variance;
        matrix overlap = noise.transpose() * part;
        Eigen::LLT<matrix>(core).solveInPlace(overlap);
        part.noalias() -= noise * overlap;
    }
    return weighted / channel.noise_variance;
}

} // namespace gr::coop::af_stbc
