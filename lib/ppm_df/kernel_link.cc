#include "ppm_df/kernel_link.h"

#include "dsp/random.h"
#include "ppm_df/combiner.h"
#include "ppm_df/correlator.h"
#include "ppm_df/error_formula.h"
#include "ppm_df/power_allocation.h"
#include "ppm_df/threshold_relay.h"

namespace gr::coop::ppm_df {
namespace {

//! Each trial's gains and power split.
class channel_draws
{
public:
    explicit channel_draws(const network_settings& settings)
        : d_settings(settings),
          d_allocation(allocation_named(settings.allocation)),
          d_bank(settings.format)
    {
        checked_alpha(settings.alpha);
        add_link(source, destination);
        if (settings.format.direct())
            return;
        add_link(source, relay_name);
        add_link(relay_name, destination);
    }

    std::pair<channel_gains, double> draw(std::uint64_t trial)
    {
        link_states links;
        for (auto& link : d_links)
            links.push_back(link.draw(trial));
        d_bank.set_channel(links);
        const bool fixed = d_allocation == allocation::fixed && !d_settings.format.direct();
        return {d_bank.gains(),
                fixed ? d_settings.alpha
                      : best_alpha(d_allocation, d_settings.format.ppm(), d_bank.gains())};
    }

private:
    void add_link(const std::string& from, const std::string& to)
    {
        const int arrival = d_settings.model.between(from, to).fading->first_arrival();
        d_links.push_back(
            d_settings.model.open(from, to, arrival + d_settings.format.integration_samples()));
    }

    network_settings d_settings;
    allocation d_allocation;
    correlator_bank d_bank;
    std::vector<fading_link> d_links;
};

//! Draws the correlators' outputs directly. As in the paper, no echo reaches the next slot.
class kernel_link final : public symbol_link
{
public:
    explicit kernel_link(const network_settings& settings)
        : d_format(settings.format),
          d_draws(settings),
          d_relay(d_format.ppm(), d_format.symbols_per_frame()),
          d_combiner(d_format.ppm(), settings.combiner),
          d_noise(settings.model.seed, "noise"),
          d_slots(d_format.ppm() + 1)
    {
    }

    int alphabet() const override { return d_format.ppm(); }
    int symbols_per_frame() const override { return d_format.symbols_per_frame(); }

    void simulate_frame(std::uint64_t trial, span<const std::uint8_t> sent,
                        span<std::uint8_t> decided) override
    {
        const auto [gains, alpha] = d_draws.draw(trial);
        d_noise.restart(trial);
        d_relay.start_frame(alpha, gains.to_relay);
        d_combiner.set_channel(gains, alpha);
        // The two outputs of a slot share noise, as far as the two responses overlap.
        const double deviation = std::sqrt(gains.noise_density / 2);
        const double shared = gains.direct > 0 ? gains.overlap / std::sqrt(gains.direct) : 0;
        const double own = std::sqrt(std::max(gains.from_relay - shared * shared, 0.0));
        const double relay_deviation = std::sqrt(gains.to_relay * gains.relay_noise_density / 2);

        for (int symbol = 0; symbol < length(sent); ++symbol) {
            for (int slot = 0; slot < length(d_slots); ++slot) {
                const double from_source =
                    slot == sent[symbol] ? channel_gains::source_amplitude(alpha) : 0;
                const double from_relay =
                    d_relay.sends(slot, symbol) ? gains.relay_amplitude(alpha) : 0;
                if (d_relay.listens(slot, symbol))
                    d_relay.listen(slot, symbol,
                                   from_source * gains.to_relay +
                                       relay_deviation * d_noise.gaussian());
                const double first = deviation * d_noise.gaussian();
                const double second = deviation * d_noise.gaussian();
                d_slots[slot].direct = from_source * gains.direct + from_relay * gains.overlap +
                                       std::sqrt(gains.direct) * first;
                d_slots[slot].from_relay = from_source * gains.overlap +
                                           from_relay * gains.from_relay + shared * first +
                                           own * second;
            }
            decided[symbol] = d_combiner.decide(d_slots);
        }
    }

private:
    ppm_df_format d_format;
    channel_draws d_draws;
    threshold_relay d_relay;
    combiner d_combiner;
    random_stream d_noise;
    std::vector<slot_outputs> d_slots;
};

//! The relay decides a whole symbol and sends it in the next, and the destination adds both.
class half_rate_link final : public symbol_link
{
public:
    explicit half_rate_link(const network_settings& settings)
        : d_format(settings.format), d_draws(settings), d_noise(settings.model.seed, "noise")
    {
    }

    int alphabet() const override { return d_format.ppm(); }
    int symbols_per_frame() const override { return d_format.symbols_per_frame(); }

    void simulate_frame(std::uint64_t trial, span<const std::uint8_t> sent,
                        span<std::uint8_t> decided) override
    {
        const auto [gains, alpha] = d_draws.draw(trial);
        d_noise.restart(trial);
        const double direct = alpha * gains.direct;
        const double relayed = std::pow(gains.relay_amplitude(alpha), 2) * gains.from_relay;
        for (int symbol = 0; symbol < length(sent); ++symbol) {
            const int at_relay = strongest({sent[symbol], alpha * gains.to_relay}, {0, 0},
                                           gains.relay_noise_density);
            decided[symbol] =
                strongest({sent[symbol], direct}, {at_relay, relayed}, gains.noise_density);
        }
    }

private:
    struct pulse {
        int slot;
        double energy;
    };

    int strongest(pulse first, pulse second, double noise_density)
    {
        const double deviation = std::sqrt((first.energy + second.energy) * noise_density / 2);
        int best = 0;
        double most = -HUGE_VAL;
        for (int slot = 0; slot < d_format.ppm(); ++slot) {
            const double sum = (slot == first.slot ? first.energy : 0) +
                               (slot == second.slot ? second.energy : 0) +
                               deviation * d_noise.gaussian();
            best = sum > most ? slot : best;
            most = std::max(most, sum);
        }
        return best;
    }

    ppm_df_format d_format;
    channel_draws d_draws;
    random_stream d_noise;
};

} // namespace

std::shared_ptr<symbol_link> make_half_rate_link(const network_settings& settings)
{
    return std::make_shared<half_rate_link>(settings);
}

std::shared_ptr<symbol_link> make_kernel_link(const network_settings& settings)
{
    return std::make_shared<kernel_link>(settings);
}

std::map<std::string, std::vector<double>> theory(const network_settings& settings,
                                                  std::uint64_t trials)
{
    const int ppm = settings.format.ppm();
    std::map<std::string, std::vector<double>> means;
    channel_draws draws(settings);
    for (std::uint64_t trial = 0; trial < trials; ++trial) {
        const auto [gains, alpha] = draws.draw(trial);
        for (const auto& [name, kind] :
             {std::pair{"printed", formula::printed}, {"corrected", formula::corrected}}) {
            const auto rates = symbol_error_rates(kind, ppm, gains, alpha);
            auto& mean = means[name];
            mean.resize(ppm);
            for (int symbol = 0; symbol < ppm; ++symbol)
                mean[symbol] += rates[symbol] / static_cast<double>(trials);
        }
    }
    return means;
}

} // namespace gr::coop::ppm_df
