#include "af_stbc/relay_site.h"

#include "ppm/pulse.h"

#include <functional>
#include <stdexcept>

namespace gr::coop::af_stbc {
namespace {

void check_matches(const char* name, const fading_model::sptr& model, const ppm_format& format)
{
    if (model && model->passband() != format.passband())
        throw std::invalid_argument(std::string(name) +
                                    " must be passband if and only if the format is");
}

} // namespace

relay_site::relay_site(const settings& settings)
    : d_format(settings.format),
      d_plan(protocol::of(d_format.code())),
      d_received(floats_per_symbol(d_format)),
      d_echo(d_received.size()),
      d_rake_outputs(d_format.rake_outputs(settings.fingers), 1)
{
    check_matches("loop", settings.loop, d_format);
    check_matches("inter_relay", settings.inter_relay, d_format);
    for (const int index : settings.relays) {
        std::vector<feedback> heard_from;
        for (int port = 0; port < length(settings.relays); ++port) {
            const int from = settings.relays[port];
            const auto& model = from == index ? settings.loop : settings.inter_relay;
            if (model && d_plan.full_duplex)
                heard_from.push_back(
                    {port, waveform_channel(model, relay_names[from], relay_names[index],
                                            settings.seed, d_format.samples_per_frame())});
        }
        d_stations.push_back({index,
                              rake(d_format, settings.fingers, settings.rake),
                              relay(d_format, index, d_format.codewords_per_frame()),
                              std::move(heard_from),
                              {}});
    }
}

void relay_site::start_frame(std::uint64_t frame, double rho_loop, double rho_rr)
{
    for (auto& station : d_stations) {
        for (auto& [from_port, channel] : station.heard_from) {
            const bool own = d_stations[from_port].index == station.index;
            store_link(station.links, channel.start_frame(frame, own ? rho_loop : rho_rr));
        }
        station.receiver.lock(station.links, source);
        station.amplifier.set_channel(station.links);
    }
}

void relay_site::step(span<const void* const> inputs, span<void* const> outputs)
{
    const int slot = d_symbol / d_format.codewords_per_frame();
    const int codeword = d_symbol % d_format.codewords_per_frame();
    const auto sent = [&](int port) {
        return span(static_cast<float*>(outputs[port]), d_received.size());
    };

    for (int port = 0; port < length(d_stations); ++port) {
        span<const float> amplitudes;
        if (const signals* all = d_stations[port].amplifier.sends(slot))
            amplitudes = {&(*all)(0, codeword), static_cast<std::size_t>(d_format.ppm())};
        shape_symbol(d_format, amplitudes, sent(port));
    }
    for (int port = 0; port < length(d_stations); ++port) {
        auto& station = d_stations[port];
        std::copy_n(static_cast<const float*>(inputs[port]), d_received.size(), d_received.begin());
        for (auto& [from_port, channel] : station.heard_from) {
            channel.process(sent(from_port), d_echo);
            std::transform(d_echo.begin(), d_echo.end(), d_received.begin(), d_received.begin(),
                           std::plus<>());
        }
        if (d_plan.listens(station.index, slot)) {
            station.receiver.correlate(d_received,
                                       span(d_rake_outputs.data(), d_rake_outputs.size()));
            station.amplifier.listen(slot, codeword, d_rake_outputs);
        }
    }
    d_symbol = (d_symbol + 1) % (d_plan.slots * d_format.codewords_per_frame());
}

} // namespace gr::coop::af_stbc
