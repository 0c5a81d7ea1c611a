#include "ppm_df/combiner.h"

#include "dsp/require.h"

#include <algorithm>

namespace gr::coop::ppm_df {

combiner::combiner(int ppm, const std::string& kind)
    : d_ppm(ppm),
      d_maximum_likelihood(one_of("combiner", kind, {"paper", "ml"}) == 1),
      d_terms(ppm + 1)
{
}

void combiner::set_channel(const channel_gains& gains, double alpha)
{
    d_gains = gains;
    // Without noise, the relay's odds must not be so steep that the sums lose all other digits.
    d_gains.noise_density = std::max(gains.noise_density, 1e-9 * gains.direct);
    d_gains.relay_noise_density = std::max(gains.relay_noise_density, 1e-9 * gains.to_relay);
    d_source_amplitude = channel_gains::source_amplitude(alpha);
    d_relay_amplitude = gains.relay_amplitude(alpha);
    d_log_mistake = log_q_function(d_gains.relay_margin(alpha));
    d_log_success = log_q_function(-d_gains.relay_margin(alpha));
}

int combiner::decide(span<const slot_outputs> slots)
{
    int best = 0;
    double most = -INFINITY;
    for (int symbol = 0; symbol < d_ppm; ++symbol) {
        const double score = d_maximum_likelihood
                                 ? log_likelihood(slots, symbol)
                                 : slots[symbol].direct + slots[symbol + 1].from_relay;
        if (score > most) {
            best = symbol;
            most = score;
        }
    }
    return best;
}

double combiner::log_likelihood(span<const slot_outputs> slots, int sent)
{
    const double weight = 2 / channel_gains::floored(d_gains.noise_density);
    for (int heard = 0; heard <= d_ppm; ++heard) {
        const relay_odds odds(d_ppm, sent, heard);
        d_terms[heard] = odds.mistakes * d_log_mistake + odds.successes * d_log_success;
        if (heard == d_ppm)
            break;
        // The two pulses share a slot when the relay answers the one before the source's.
        const double shared = heard + 1 == sent ? d_source_amplitude * d_gains.overlap : 0;
        d_terms[heard] +=
            weight * d_relay_amplitude *
            (slots[heard + 1].from_relay - d_relay_amplitude * d_gains.from_relay / 2 - shared);
    }
    constexpr double negligible = 20;
    const double largest = *std::max_element(d_terms.begin(), d_terms.end());
    double sum = 0;
    for (const double term : d_terms)
        sum += term > largest - negligible ? std::exp(term - largest) : 0;
    return weight * d_source_amplitude * slots[sent].direct + largest + std::log(sum);
}

} // namespace gr::coop::ppm_df
