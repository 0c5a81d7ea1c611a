#include "channel/uwb_rays.h"

#include "dsp/require.h"

#include <cmath>

namespace gr::coop {
namespace {

constexpr double decay_times = 10;
constexpr float nepers_per_db = 0.11512925F;
constexpr float fading_deviation = 3.3941F * nepers_per_db;
constexpr float shadowing_deviation = 3 * nepers_per_db;

double poisson_wait(random_stream& random, double rate)
{
    return -std::log(static_cast<float>(random.uniform())) / rate;
}

void add_cluster(const uwb_profile& profile, double start, random_stream& random,
                 std::vector<ray>& rays)
{
    const double log_level =
        fading_deviation * random.gaussian() - start / (2 * profile.cluster_decay);
    const double slope = -1 / (2 * profile.ray_decay);
    double delay = 0;
    while (delay < decay_times * profile.ray_decay) {
        const double log_size = log_level + slope * delay + fading_deviation * random.gaussian();
        const auto sign = static_cast<float>(2 * random.below(2) - 1);
        rays.push_back({start + delay, sign * std::exp(static_cast<float>(log_size))});
        delay += poisson_wait(random, profile.ray_rate);
    }
}

} // namespace

const uwb_profile& uwb_profile::of(int cm)
{
    static constexpr std::array<uwb_profile, 4> profiles{{
        {0.0233, 2.5, 7.1, 4.3, true},
        {0.4, 0.5, 5.5, 6.7, false},
        {0.0667, 2.1, 14, 7.9, false},
        {0.0667, 2.1, 24, 12, false},
    }};
    return profiles[in_range("cm", cm, 1, 4) - 1];
}

double uwb_profile::longest_delay_ns() const { return decay_times * (cluster_decay + ray_decay); }

void draw_rays(const uwb_profile& profile, random_stream& random, std::vector<ray>& rays)
{
    rays.clear();
    while (rays.empty()) {
        double start = profile.line_of_sight ? 0 : poisson_wait(random, profile.cluster_rate);
        while (start < decay_times * profile.cluster_decay) {
            add_cluster(profile, start, random, rays);
            start += poisson_wait(random, profile.cluster_rate);
        }
    }
    double energy = 0;
    for (const auto& ray : rays)
        energy += ray.amplitude * ray.amplitude;
    const auto scale = static_cast<float>(1 / std::sqrt(energy));
    const double first = rays.front().delay_ns;
    for (auto& ray : rays)
        ray = {ray.delay_ns - first, ray.amplitude * scale};
}

float draw_shadowing(random_stream& random)
{
    return std::exp(shadowing_deviation * random.gaussian());
}

} // namespace gr::coop
