#include "channel/fading_link.h"

#include <cmath>
#include <stdexcept>
#include <utility>

namespace gr::coop {

fading_link::fading_link(fading_model::sptr model, const std::string& transmitter,
                         const std::string& receiver, std::uint64_t seed, int tap_limit)
    : d_model(std::move(model)), d_seed(seed)
{
    if (!d_model)
        throw std::invalid_argument("fading must be a model, from uwb_fading or fixed_fading");
    if (transmitter.empty() || receiver.empty())
        throw std::invalid_argument("transmitter and receiver must each name a node");
    d_state.transmitter = transmitter;
    d_state.receiver = receiver;
    d_state.taps.resize(std::min(d_model->max_taps(), tap_limit));
    d_state.first_arrival = d_model->first_arrival();
}

link_state& fading_link::draw(std::uint64_t frame, double time)
{
    d_model->draw(d_seed, d_state.transmitter, d_state.receiver, frame, time, d_state.taps);
    const auto amplitude = static_cast<float>(std::sqrt(d_state.path_gain));
    for (auto& tap : d_state.taps)
        tap *= amplitude;
    return d_state;
}

int fading_link::steady_samples() const
{
    // The steps then stay 40 dB below the taps.
    constexpr double cycles = 0.002;
    const double doppler = d_model->doppler();
    return doppler > cycles / INT_MAX ? std::max(static_cast<int>(cycles / doppler), 1) : INT_MAX;
}

} // namespace gr::coop
