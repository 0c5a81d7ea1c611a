#pragma once

#include "channel/fading_link.h"

#include <map>

namespace gr::coop {

//! A network's links and noise, as a scheme describes them, for the `kernel` engine.
struct network_model {
    struct link {
        fading_model::sptr fading;
        double gain;
    };

    //! By transmitter and receiver. A node's antennas share them, but fade independently.
    std::map<std::pair<std::string, std::string>, link> links;
    //! N0 by receiver.
    std::map<std::string, double> noise_density;
    std::uint64_t seed = 1;

    const link& between(const std::string& transmitter, const std::string& receiver) const
    {
        return links.at({transmitter, receiver});
    }
};

} // namespace gr::coop
