#include "ppm_df/error_formula.h"

#include <algorithm>
#include <array>

namespace gr::coop::ppm_df {
namespace {

//! The chance that one wrong output beats the right one. Few cases differ, so each is kept.
class pairwise_errors
{
public:
    pairwise_errors(formula kind, int ppm, const channel_gains& gains, double alpha)
        : d_ppm(ppm),
          d_gains(gains),
          d_source(channel_gains::source_amplitude(alpha)),
          d_relay(gains.relay_amplitude(alpha)),
          d_overlap(kind == formula::corrected ? gains.overlap : 0),
          d_covariance(kind == formula::corrected ? gains.overlap
                                                  : std::sqrt(gains.direct * gains.from_relay))
    {
        d_known.fill(-1);
    }

    double of(int sent, int heard, int wrong)
    {
        const auto lead = [&](int output) {
            return heard == d_ppm ? 0 : (output == sent ? 1 : 0) - (output == wrong ? 1 : 0);
        };
        // How the wrong output lies to the right one, and which of them the relay's pulse favours.
        const int side = std::abs(wrong - sent) == 1 ? wrong - sent : 0;
        const int by_relay = lead(heard);
        const int by_overlap = lead(heard + 1);
        double& known = d_known[9 * (side + 1) + 3 * (by_relay + 1) + by_overlap + 1];
        if (known < 0) {
            const double mean = d_source * (d_gains.direct - (side < 0 ? d_overlap : 0)) +
                                d_relay * (by_relay * d_gains.from_relay + by_overlap * d_overlap);
            const double energy =
                d_gains.direct + d_gains.from_relay - (side != 0 ? d_covariance : 0);
            known = q_function(mean /
                               std::sqrt(channel_gains::floored(d_gains.noise_density * energy)));
        }
        return known;
    }

    //! Summed over all wrong outputs.
    double any(int sent, int heard)
    {
        std::array<int, 4> special{sent - 1, sent + 1, heard, heard + 1};
        std::sort(special.begin(), special.end());
        double sum = 0;
        int others = d_ppm - 1;
        for (int i = 0; i < 4; ++i) {
            const int wrong = special[i];
            if (wrong >= 0 && wrong < d_ppm && wrong != sent &&
                (i == 0 || wrong != special[i - 1])) {
                sum += of(sent, heard, wrong);
                --others;
            }
        }
        constexpr int far_from_both = -3;
        return others == 0 ? sum : sum + others * of(sent, heard, far_from_both);
    }

private:
    int d_ppm;
    channel_gains d_gains;
    double d_source;
    double d_relay;
    double d_overlap;
    double d_covariance;
    std::array<double, 27> d_known{};
};

} // namespace

std::vector<double> symbol_error_rates(formula kind, int ppm, const channel_gains& gains,
                                       double alpha)
{
    const double mistake = q_function(gains.relay_margin(alpha));
    const std::array<double, 3> mistakes{1, mistake, mistake * mistake};
    std::vector<double> successes(ppm + 1, 1);
    for (int count = 1; count <= ppm; ++count)
        successes[count] = successes[count - 1] * (1 - mistake);

    pairwise_errors errors(kind, ppm, gains, alpha);
    std::vector<double> rates(ppm);
    for (int sent = 0; sent < ppm; ++sent) {
        for (int heard = 0; heard <= ppm; ++heard) {
            const relay_odds odds(ppm, sent, heard);
            rates[sent] +=
                mistakes[odds.mistakes] * successes[odds.successes] * errors.any(sent, heard);
        }
    }
    return rates;
}

} // namespace gr::coop::ppm_df
