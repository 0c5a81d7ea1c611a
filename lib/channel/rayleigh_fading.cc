#include <gnuradio/coop/fading_model.h>

#include "channel/fade_schedule.h"

#include <numeric>

namespace gr::coop {
namespace {

class rayleigh_fading_impl final : public fading_model
{
public:
    rayleigh_fading_impl(const std::vector<double>& profile, int frames_per_fade)
        : d_fades(frames_per_fade)
    {
        in_range("the number of taps", profile.size(), 1, 65536);
        const double total = std::accumulate(profile.begin(), profile.end(), 0.0);
        for (const double power : profile)
            d_deviations.push_back(static_cast<float>(
                std::sqrt(checked_power("each power in the profile", power) / total / 2)));
        if (total == 0)
            refuse("the profile's sum", "above 0", total);
    }

    bool passband() const override { return true; }
    int max_taps() const override { return length(d_deviations); }
    int first_arrival() const override { return 0; }

    void draw(std::uint64_t seed, const std::string& transmitter, const std::string& receiver,
              std::uint64_t frame, std::vector<gr_complex>& taps) const override
    {
        random_stream random = d_fades.random_for(seed, transmitter, receiver, frame);
        for (int k = 0; k < length(taps); ++k)
            taps[k] = k < max_taps()
                          ? d_deviations[k] * gr_complex{random.gaussian(), random.gaussian()}
                          : 0;
    }

private:
    fade_schedule d_fades;
    std::vector<float> d_deviations;
};

} // namespace

fading_model::sptr rayleigh_fading(const std::vector<double>& profile, int frames_per_fade)
{
    return std::make_shared<rayleigh_fading_impl>(profile, frames_per_fade);
}

} // namespace gr::coop
