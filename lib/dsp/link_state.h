#pragma once

#include <algorithm>
#include <complex>
#include <string>
#include <string_view>
#include <vector>

namespace gr::coop {

inline std::string link_name(std::string_view transmitter, std::string_view receiver)
{
    return "the link from " + std::string(transmitter) + " to " + std::string(receiver);
}

//! What is known of one link in one frame: the content of a `csi` tag.
struct link_state {
    std::string transmitter;
    std::string receiver;
    std::vector<std::complex<float>> taps;
    int first_arrival = 0;
    //! The N0 that this link adds. A receiver's noise is the sum over its links.
    double noise_density = 0;
    //! From pulse amplitudes to the receiver's Rake outputs, row by row. Empty before the Rake.
    std::vector<float> response;
    //! The mean power gain, which the taps include.
    double path_gain = 1;

    std::string name() const { return link_name(transmitter, receiver); }
};

using link_states = std::vector<link_state>;

//! Returns null if there is no such link.
template <class Links>
auto* find_link(Links& links, std::string_view transmitter, std::string_view receiver)
{
    const auto found = std::find_if(links.begin(), links.end(), [&](const link_state& link) {
        return link.transmitter == transmitter && link.receiver == receiver;
    });
    return found == links.end() ? nullptr : &*found;
}

//! Adds a link, or replaces the one between the same nodes.
inline void store_link(link_states& links, const link_state& link)
{
    if (auto* known = find_link(links, link.transmitter, link.receiver))
        *known = link;
    else
        links.push_back(link);
}

//! The noise variance in each real dimension at a receiver.
inline double noise_variance_at(const link_states& links, std::string_view receiver)
{
    double density = 0;
    for (const auto& link : links)
        density += link.receiver == receiver ? link.noise_density : 0;
    return density / 2;
}

} // namespace gr::coop
