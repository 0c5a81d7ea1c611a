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

    //! Between two antennas. A receiver's noise comes with its link from the source.
    fading_link open(const std::string& from, const std::string& to, int tap_limit = INT_MAX,
                     int from_antenna = 0, int to_antenna = 0) const
    {
        fading_link opened(between(from, to).fading, antenna_name(from, from_antenna),
                           antenna_name(to, to_antenna), seed, tap_limit);
        opened.set_levels(between(from, to).gain, from == "source" ? noise_density.at(to) : 0);
        return opened;
    }
};

} // namespace gr::coop
