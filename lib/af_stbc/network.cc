#include "af_stbc/network.h"

#include "dsp/require.h"

namespace gr::coop::af_stbc {

network::network(const network_settings& settings)
    : d_plan(protocol::of(settings.format.code())),
      d_ppm(settings.format.ppm()),
      d_codewords(settings.format.codewords_per_frame()),
      d_noise_density(checked_power("noise_density", settings.noise_density)),
      d_encoder(settings.format),
      d_rake(settings.format, settings.fingers, settings.rake),
      d_amplitudes(settings.format.symbols_per_frame() * d_ppm),
      d_heard(d_rake.outputs(), d_codewords),
      d_outputs(settings.format.symbols_per_frame() * d_rake.outputs())
{
    const double rho_sr = checked_power("rho_sr", settings.rho_sr);
    const double rho_rd = checked_power("rho_rd", settings.rho_rd);
    const double rho_loop = checked_power("rho_loop", settings.rho_loop);
    const double rho_rr = checked_power("rho_rr", settings.rho_rr);
    const int taps = d_rake.taps_in_reach(settings.fading->first_arrival());

    for (int node = 0; node <= d_plan.relays(); ++node) {
        const bool is_relay = node < d_plan.relays();
        const std::string name = is_relay ? relay_names[node] : destination;
        std::vector<path> paths;
        const auto add_path = [&](int from, const fading_model::sptr& model, double gain) {
            const char* transmitter = from == the_source ? source : relay_names[from];
            paths.push_back(
                {from, fading_link(model, transmitter, name, settings.seed, taps), gain, {}});
        };
        add_path(the_source, settings.fading, is_relay ? rho_sr : 1);
        for (int from = 0; from < d_plan.relays(); ++from) {
            if (!is_relay)
                add_path(from, settings.fading, rho_rd);
            else if (d_plan.full_duplex && from == node)
                add_path(from, settings.loop, rho_loop);
            else if (d_plan.full_duplex)
                add_path(from, settings.fading, rho_rr);
        }
        d_receivers.push_back({std::move(paths), random_stream(settings.seed, "noise/" + name)});
        if (is_relay)
            d_relays.emplace_back(settings.format, node, d_codewords);
    }
}

span<const float> network::transmit(std::uint64_t trial, span<const std::uint8_t> symbols)
{
    d_links.clear();
    for (int i = 0; i < length(d_relays); ++i) {
        draw(d_receivers[i], trial, source);
        d_relays[i].tune(d_links);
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
        links.push_back(
            path.link.draw(trial, path.gain, path.from_relay == the_source ? d_noise_density : 0));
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
    node.noise.add_gaussian(values, static_cast<float>(std::sqrt(d_noise_density / 2)), values);
}

} // namespace gr::coop::af_stbc
