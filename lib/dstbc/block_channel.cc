#include "dstbc/block_channel.h"

#include <numeric>

namespace gr::coop::dstbc {
namespace {

int memory_of(const link_state* link)
{
    int last = link != nullptr ? length(link->taps) - 1 : 0;
    while (last > 0 && link->taps[last] == 0.0F)
        --last;
    return last;
}

} // namespace

block_channel::block_channel(const dstbc_format& format, const block_shape& shape)
    : direct(shape.size),
      relayed(shape.size),
      first_interval(shape.size),
      gain(format.block()),
      noise(format.block()),
      d_format(format),
      d_pulse(shape.pulse),
      d_fft(shape.size, true),
      d_time(shape.size),
      d_hop(shape.size)
{
    complete(0);
}

void block_channel::learn(const link_states& links)
{
    const link_state* to_destination = find_link(links, source, destination);
    const link_state* to_relay = d_format.direct() ? nullptr : find_link(links, source, relay);
    const link_state* from_relay =
        to_relay != nullptr ? find_link(links, relay, destination) : nullptr;
    const auto taps_of = [](const link_state* link) {
        return link != nullptr ? span<const sample>(link->taps) : span<const sample>();
    };
    transform(taps_of(to_destination), 0, direct);
    transform(taps_of(to_relay), 0, relayed);
    transform(taps_of(from_relay), 0, d_hop);

    const double at_destination = 2 * noise_variance_at(links, destination);
    const double at_relay = 2 * noise_variance_at(links, relay);
    const auto amplification =
        static_cast<float>(to_relay != nullptr ? relay_gain(to_relay->path_gain, at_relay) : 0);
    for (int bin = 0; bin < length(noise); ++bin) {
        const sample hop = amplification * d_hop[bin];
        relayed[bin] *= hop;
        noise[bin] = static_cast<float>(at_destination + at_relay * std::norm(hop));
    }
    noise_memory = memory_of(from_relay);
    memory = std::max(memory_of(to_destination), memory_of(to_relay) + noise_memory);
    complete(at_destination);
}

void block_channel::transform(span<const sample> taps, int delay, samples& spectrum)
{
    const int size = length(d_time);
    std::fill(d_time.begin(), d_time.end(), 0);
    for (int k = 0; k < length(taps); ++k)
        d_time[((k + delay) % size + size) % size] += taps[k];
    d_fft.forward(d_time, spectrum);
}

void block_channel::complete(double first_interval_noise)
{
    // Without any noise, a bin that has faded away must still not divide by zero.
    const auto least = static_cast<float>(
        1e-9 * (energy_of(direct) + energy_of(relayed)) / length(direct) + 1e-30);
    const float first_noise = std::max(static_cast<float>(first_interval_noise), least);
    if (d_format.mlse())
        std::fill(noise.begin(), noise.end(),
                  std::accumulate(noise.begin(), noise.end(), 0.0) / length(noise));
    for (float& value : noise)
        value = d_format.direct() ? first_noise : std::max(value, least);

    const bool hears_first = d_format.direct() || d_format.protocol() != 3;
    const bool sends_twice = !d_format.direct() && d_format.protocol() != 2;
    std::fill(gain.begin(), gain.end(), 0);
    for (int alias = 0; alias < length(direct); alias += length(gain)) {
        for (int k = 0; k < length(gain); ++k) {
            const int bin = alias + k;
            const float weight = hears_first ? noise[k] / first_noise : 0;
            const sample path = direct[bin] * d_pulse[bin];
            first_interval[bin] = weight * path;
            direct[bin] = sends_twice ? path : 0;
            relayed[bin] *= d_pulse[bin];
            gain[k] += weight * std::norm(path) + std::norm(direct[bin]) + std::norm(relayed[bin]);
        }
    }
}

} // namespace gr::coop::dstbc
