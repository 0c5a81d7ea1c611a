#include "dstbc/kernel_link.h"

#include "channel/waveform_channel.h"
#include "dstbc/combiner.h"
#include "dstbc/encoder.h"
#include "dstbc/equalizer.h"
#include "dstbc/relay.h"

namespace gr::coop::dstbc {
namespace {

//! A link of the model. Every receiver hears the source, so that link brings its noise.
struct hop {
    hop(const network_model& model, const std::string& from, const std::string& to, int frame)
        : channel(model.between(from, to).fading, from, to, model.seed, frame),
          gain(model.between(from, to).gain),
          noise_density(from == source ? model.noise_density.at(to) : 0)
    {
    }

    //! Returns the channel at the frame's start.
    link_state pass(std::uint64_t trial, samples& sent, samples& heard)
    {
        link_state state = channel.start_frame(trial, gain, noise_density);
        channel.process(as_floats(sent), as_floats(heard));
        return state;
    }

    waveform_channel channel;
    double gain;
    double noise_density;
};

class kernel_link final : public symbol_link
{
public:
    kernel_link(const dstbc_format& format, const block_shape& shape, const network_model& model)
        : d_format(format),
          d_encoder(format, shape),
          d_to_destination(model, source, destination, frame()),
          d_channel(format, shape),
          d_combiner(format, shape),
          d_equalizer(format, combines_in_time(format, shape)),
          d_sent(frame()),
          d_heard(frame()),
          d_relayed(frame()),
          d_combined(combined_per_frame(format))
    {
        if (format.direct())
            return;
        d_to_relay.emplace(model, source, relay, frame());
        d_from_relay.emplace(model, relay, destination, frame());
    }

    int alphabet() const override { return d_format.alphabet(); }
    int symbols_per_frame() const override { return d_format.symbols_per_frame(); }

    void simulate_frame(std::uint64_t trial, span<const std::uint8_t> sent,
                        span<std::uint8_t> decided) override
    {
        const int interval = d_format.samples_per_interval();
        d_encoder.encode(sent, span(d_sent).first(interval), span(d_sent).subspan(interval));
        store_link(d_links, d_to_destination.pass(trial, d_sent, d_heard));
        if (d_to_relay && d_from_relay) {
            const link_state first_hop = d_to_relay->pass(trial, d_sent, d_relayed);
            store_link(d_links, first_hop);
            forward_frame(d_relayed, first_hop, d_sent);
            store_link(d_links, d_from_relay->pass(trial, d_sent, d_relayed));
            add_to(d_heard, d_relayed.data());
        }
        d_channel.learn(d_links);
        d_combiner.combine(d_channel, span(d_heard).first(interval),
                           span(d_heard).subspan(interval), d_combined);
        d_equalizer.set_channel(d_channel);
        d_equalizer.decide(d_combined, decided);
    }

private:
    int frame() const { return d_format.samples_per_frame(); }

    dstbc_format d_format;
    encoder d_encoder;
    hop d_to_destination;
    std::optional<hop> d_to_relay, d_from_relay;
    link_states d_links;
    block_channel d_channel;
    combiner d_combiner;
    equalizer d_equalizer;
    samples d_sent, d_heard, d_relayed, d_combined;
};

} // namespace

std::shared_ptr<symbol_link> make_kernel_link(const dstbc_format& format,
                                              const network_model& model)
{
    return std::make_shared<kernel_link>(format, block_shape::of_symbols(format), model);
}

} // namespace gr::coop::dstbc
