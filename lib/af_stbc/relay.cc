#include "af_stbc/relay.h"

#include "dsp/require.h"

namespace gr::coop::af_stbc {

matrix relay_gain(const protocol& plan, int relay, const link_states& links, int ppm)
{
    const char* name = relay_names[relay];
    const link_state* feed = find_link(links, source, name);
    const int rows = feed == nullptr ? 0 : length(feed->response) / ppm;
    const matrix wanted = response_of(feed, rows, ppm);

    // The paper's (12), (29) and (30), with each term already multiplied by H^T and H.
    const matrix gram = wanted.transpose() * wanted;
    matrix combined = plan.power() * gram * gram + ppm * noise_variance_at(links, name) * gram;
    for (int other = 0; plan.full_duplex && other < plan.relays(); ++other) {
        const matrix leak =
            wanted.transpose() * response_of(find_link(links, relay_names[other], name), rows, ppm);
        combined += plan.power() * leak * leak.transpose();
    }
    return std::sqrt(plan.power()) * symmetric_power(combined, -0.5) * wanted.transpose();
}

int relay_index(const af_stbc_format& format, int relay)
{
    one_of("a relay's code", format.code(), {"fd1", "fd2", "hd1", "hd2"});
    return in_range("relay", relay, 1, format.relays()) - 1;
}

relay::relay(const af_stbc_format& format, int index, int codewords)
    : d_plan(protocol::of(format.code())),
      d_index(index),
      d_ppm(format.ppm()),
      d_heard(d_plan.slots, signals::Zero(d_ppm, codewords))
{
}

void relay::set_channel(const link_states& links)
{
    d_gain = relay_gain(d_plan, d_index, links, d_ppm).cast<float>();
}

void relay::listen(int slot, int first_codeword, const signals& outputs)
{
    auto amplified = d_heard[slot].middleCols(first_codeword, outputs.cols());
    if (d_gain.cols() == 0)
        amplified.setZero();
    else
        amplified.noalias() = d_gain * outputs;
}

const signals* relay::sends(int slot) const
{
    const int heard_in = d_plan.forwards[d_index][slot];
    return heard_in == protocol::silent ? nullptr : &d_heard[heard_in];
}

} // namespace gr::coop::af_stbc
