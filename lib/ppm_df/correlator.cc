#include "ppm_df/correlator.h"

#include "dsp/constants.h"
#include "dsp/samples_simd.h"

#include <limits>
#include <numeric>

namespace gr::coop::ppm_df {

correlator::correlator(const ppm_df_format& format)
    : d_format(format),
      d_response(format.integration_samples() * floats_per_sample(format.passband()))
{
}

void correlator::set_channel(const link_state* link, int first_arrival, double scale)
{
    std::fill(d_response.begin(), d_response.end(), 0);
    if (link == nullptr)
        return;
    const int count = d_format.integration_samples();
    const int stride = floats_per_sample(d_format.passband());
    const auto& pulse = d_format.slot().pulse_samples();
    d_start = std::min(first_arrival, d_format.samples_per_slot() - count);
    for (int n = 0; n < count; ++n) {
        std::complex<float> sum = 0;
        for (int i = 0; i < length(pulse); ++i)
            if (const int tap = d_start + n - i; tap >= 0 && tap < length(link->taps))
                sum += pulse[i] * link->taps[tap];
        d_response[n * stride] = static_cast<float>(scale * sum.real());
        if (stride == 2)
            d_response[2 * n + 1] = static_cast<float>(scale * sum.imag());
    }
}

float correlator::correlate(span<const float> slot) const
{
    const auto window =
        slot.subspan(d_start * floats_per_sample(d_format.passband()), d_response.size());
    return finite_or_zero(
        std::inner_product(d_response.begin(), d_response.end(), window.data(), 0.0F));
}

double correlator::inner_product(const correlator& other, int lag) const
{
    const auto& earlier = lag < 0 ? other.d_response : d_response;
    const auto& later = lag < 0 ? d_response : other.d_response;
    const int skipped =
        std::min(std::abs(lag) * floats_per_sample(d_format.passband()), length(earlier));
    return std::inner_product(earlier.begin() + skipped, earlier.end(), later.begin(), 0.0);
}

correlator_bank::correlator_bank(const ppm_df_format& format)
    : d_direct(format), d_from_relay(format), d_to_relay(format)
{
}

void correlator_bank::set_channel(const link_states& links)
{
    const link_state* direct = find_link(links, source, destination);
    const link_state* first_hop = find_link(links, source, relay_name);
    const link_state* second_hop =
        first_hop == nullptr ? nullptr : find_link(links, relay_name, destination);
    if (second_hop != nullptr && second_hop->path_gain == 0)
        second_hop = nullptr;
    int arrival = std::numeric_limits<int>::max();
    for (const link_state* link : {direct, second_hop})
        arrival = link == nullptr ? arrival : std::min(arrival, link->first_arrival);

    d_gains.relay_path_gain = second_hop == nullptr ? 0 : second_hop->path_gain;
    d_direct.set_channel(direct, arrival);
    d_from_relay.set_channel(second_hop, arrival,
                             second_hop == nullptr ? 0 : 1 / std::sqrt(second_hop->path_gain));
    d_to_relay.set_channel(first_hop, first_hop == nullptr ? 0 : first_hop->first_arrival);
    d_gains.direct = d_direct.energy();
    d_gains.from_relay = d_from_relay.energy();
    d_gains.overlap = d_direct.inner_product(d_from_relay);
    d_gains.to_relay = d_to_relay.energy();
    d_gains.relay_noise_density = 2 * noise_variance_at(links, relay_name);
    d_gains.noise_density = 2 * noise_variance_at(links, destination);
}

} // namespace gr::coop::ppm_df
