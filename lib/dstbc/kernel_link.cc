#include "dstbc/kernel_link.h"

#include "channel/waveform_channel.h"
#include "dsp/require.h"
#include "dstbc/combiner.h"
#include "dstbc/encoder.h"
#include "dstbc/equalizer.h"
#include "dstbc/relay.h"

namespace gr::coop::dstbc {
namespace {

class kernel_link final : public symbol_link
{
public:
    kernel_link(const dstbc_format& format, const block_shape& shape,
                const network_settings& network, std::uint64_t seed)
        : d_format(format),
          d_network(network),
          d_encoder(format, shape),
          d_to_destination(network.source_destination, source, destination, seed, frame()),
          d_to_relay(network.source_relay, source, relay, seed, frame()),
          d_from_relay(network.relay_destination, relay, destination, seed, frame()),
          d_channel(format, shape),
          d_combiner(format, shape),
          d_equalizer(format, combines_in_time(format, shape)),
          d_sent(frame()),
          d_heard(frame()),
          d_relayed(frame()),
          d_combined(combined_per_frame(format))
    {
        checked_power("the relay's path gain", network.relay_destination_gain);
        checked_power("the relay's noise density", network.relay_noise);
        checked_power("noise_density", network.destination_noise);
    }

    int alphabet() const override { return d_format.alphabet(); }
    int symbols_per_frame() const override { return d_format.symbols_per_frame(); }

    void carry(std::uint64_t trial, span<const std::uint8_t> sent,
               span<std::uint8_t> decided) override
    {
        const int interval = d_format.samples_per_interval();
        d_encoder.encode(sent, span(d_sent).first(interval), span(d_sent).subspan(interval));
        store_link(d_links, d_to_destination.start_frame(trial, 1, d_network.destination_noise));
        d_to_destination.process(as_floats(d_sent), as_floats(d_heard));
        if (!d_format.direct())
            add_relay(trial);
        d_channel.learn(d_links);
        d_combiner.combine(d_channel, span(d_heard).first(interval),
                           span(d_heard).subspan(interval), d_combined);
        d_equalizer.tune(d_channel);
        d_equalizer.decide(d_combined, decided);
    }

private:
    int frame() const { return d_format.samples_per_frame(); }

    void add_relay(std::uint64_t trial)
    {
        const link_state& first_hop = d_to_relay.start_frame(trial, 1, d_network.relay_noise);
        store_link(d_links, first_hop);
        store_link(d_links, d_from_relay.start_frame(trial, d_network.relay_destination_gain));
        d_to_relay.process(as_floats(d_sent), as_floats(d_relayed));
        forward_frame(d_relayed, first_hop, d_sent);
        d_from_relay.process(as_floats(d_sent), as_floats(d_relayed));
        add_to(d_heard, d_relayed.data());
    }

    dstbc_format d_format;
    network_settings d_network;
    encoder d_encoder;
    waveform_channel d_to_destination, d_to_relay, d_from_relay;
    link_states d_links;
    block_channel d_channel;
    combiner d_combiner;
    equalizer d_equalizer;
    samples d_sent, d_heard, d_relayed, d_combined;
};

} // namespace

std::shared_ptr<symbol_link> make_kernel_link(const dstbc_format& format,
                                              const network_settings& network, std::uint64_t seed)
{
    return std::make_shared<kernel_link>(format, block_shape::of_symbols(format), network, seed);
}

} // namespace gr::coop::dstbc
