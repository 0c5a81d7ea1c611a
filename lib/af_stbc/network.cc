#include "af_stbc/network.h"

namespace gr::coop::af_stbc {

network::network(const af_stbc_format& format, const network_model& model, int fingers,
                 const std::string& rake)
    : d_plan(protocol::of(format.code())),
      d_ppm(format.ppm()),
      d_codewords(format.codewords_per_frame()),
      d_encoder(format),
      d_rake(format, fingers, rake),
      d_amplitudes(format.symbols_per_frame() * d_ppm),
      d_heard(d_rake.outputs(), d_codewords),
      d_outputs(format.symbols_per_frame() * d_rake.outputs())
{
    for (int node = 0; node <= d_plan.relays(); ++node) {
        const bool is_relay = node < d_plan.relays();
        const std::string name = is_relay ? relay_names[node] : destination;
        const int relays_heard = !is_relay || d_plan.full_duplex ? d_plan.relays() : 0;
        std::vector<path> paths;
        for (int from = the_source; from < relays_heard; ++from) {
            const char* transmitter = from == the_source ? source : relay_names[from];
            const int arrival = model.between(transmitter, name).fading->first_arrival();
            paths.push_back(
                {from, model.open(transmitter, name, d_rake.taps_in_reach(arrival)), {}});
        }
        d_receivers.push_back({std::move(paths), model.noise_density.at(name),
                               random_stream(model.seed, "noise/" + name)});
        if (is_relay)
            d_relays.emplace_back(format, node, d_codewords);
    }
}

span<const float> network::transmit(std::uint64_t trial, span<const std::uint8_t> symbols)
{
    d_links.clear();
    for (int i = 0; i < length(d_relays); ++i) {
        draw(d_receivers[i], trial, source);
        d_relays[i].set_channel(d_links);
    }
    draw(d_receivers.back(), trial, std::nullopt);

    d_encoder.encode(symbols, d_amplitudes);
    for (int slot = 0; slot < d_plan.slots; ++slot) {
        d_from_source = signals::Map(&d_amplitudes[slot * d_codewords * d_ppm], d_ppm, d_codewords);
        for (int i = 0; i < length(d_relays); ++i) {
            if (d_plan.listens(i, slot)) {
                hear(d_receivers[i], slot);
                d_relays[i].listen(slot, 0, d_heard);
            }
        }
        hear(d_receivers.back(), slot);
        std::copy_n(d_heard.data(), d_heard.size(), &d_outputs[slot * d_heard.size()]);
    }
    return d_outputs;
}

void network::draw(receiver& node, std::uint64_t trial, std::optional<std::string_view> wanted)
{
    link_states links;
    for (auto& path : node.paths)
        links.push_back(path.link.draw(trial));
    d_rake.lock(links, wanted);
    for (int i = 0; i < length(links); ++i) {
        node.paths[i].response = response_of(&links[i], d_rake.outputs(), d_ppm).cast<float>();
        d_links.push_back(std::move(links[i]));
    }
    node.noise.restart(trial);
}

void network::hear(receiver& node, int slot)
{
    d_heard.setZero();
    for (const auto& path : node.paths) {
        const signals* sent =
            path.from_relay == the_source ? &d_from_source : d_relays[path.from_relay].sends(slot);
        if (sent != nullptr)
            d_heard.noalias() += path.response * *sent;
    }
    const span<float> values(d_heard.data(), d_heard.size());
    node.noise.add_gaussian(values, static_cast<float>(std::sqrt(node.noise_density / 2)), values);
}

} // namespace gr::coop::af_stbc
