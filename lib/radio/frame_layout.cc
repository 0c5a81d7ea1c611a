#include "radio/frame_layout.h"

#include <algorithm>
#include <cmath>

namespace gr::coop {

frame_layout::frame_layout(const radio_format& radio, const settings_digest& scheme,
                           int delay_spread, double data_power, bool second_hop)
    : d_radio(radio),
      d_scheme(scheme),
      d_second_hop(second_hop),
      d_data_is_dense(second_hop || data_power > 0.05),
      // Above unit power, the pilots' peaks would clip at the usual back-off.
      d_training_amplitude(static_cast<float>(
          std::sqrt(std::min(data_power * std::pow(10, radio.training_db() / 10), 1.0))))
{
    while (d_period - margin() < delay_spread)
        d_period *= 2;
    d_end = -d_period;
    add_head();
}

int frame_layout::add_head()
{
    const int burst = length(d_heads);
    add_training(0);
    d_heads.push_back({add_training(preamble_periods), {}});
    add_pilot(burst);
    if (has_coded_headers()) {
        add_training(header_periods);
        add_pilot(burst);
    }
    return burst;
}

void frame_layout::complete_header()
{
    if (!has_coded_headers())
        add_pilot();
}

std::int64_t frame_layout::add_training(int periods)
{
    const std::int64_t start = add_samples(periods * d_period);
    d_silences.push_back(add_samples(d_period));
    return start;
}

double frame_layout::framing_energy() const
{
    int periods = 0;
    for (const head& one : d_heads)
        periods +=
            preamble_periods + (has_coded_headers() ? header_periods : 0) + length(one.pilots);
    return training_energy(periods);
}

std::int64_t frame_layout::add_samples(std::int64_t count)
{
    d_end += count;
    return d_end - count;
}

bool frame_layout::relays_drift(std::int64_t burst_samples) const
{
    // A few hertz make a few tenths of a radian in that time. The relay's own training lies
    // another turnaround back.
    constexpr double steady_seconds = 0.025;
    return !d_radio.shared_clock() &&
           2.0 * d_radio.turnaround() + static_cast<double>(burst_samples) >
               steady_seconds * d_radio.sample_rate();
}

int frame_layout::add_checkpoint()
{
    d_checkpoints.push_back(d_end);
    return static_cast<int>(d_checkpoints.size()) - 1;
}

} // namespace gr::coop
