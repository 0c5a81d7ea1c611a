#include "air/lockstep.h"

#include <algorithm>

namespace gr::coop::air {

std::int64_t sending_limit(medium& air, const node& transmitter)
{
    if (air.setup.realtime)
        return transmitter.own_time(air.air_now()) + air.capacity() / 2;
    std::int64_t limit = INT64_MAX;
    for (const auto& [name, node] : air.nodes())
        if (node.heard && node.heard->waited_for)
            limit = std::min(limit, transmitter.own_time(node.air_time(node.heard->position)) +
                                        air.capacity() - max_delay - lookahead);
    return limit;
}

node* holding_back(medium& air, double air_time)
{
    node* slowest = nullptr;
    for (auto& [name, node] : air.nodes()) {
        if (node.sent && node.sent->status == emission::state::sending &&
            node.air_time(node.sent->end()) < air_time) {
            slowest = &node;
            air_time = node.air_time(node.sent->end());
        }
    }
    return slowest;
}

bool air_has_ended(medium& air, double air_time)
{
    // Another node that also receives may be a relay, which never ends before its receiver does.
    const auto is_source = [](const node& one) {
        return one.sent && (!one.heard || one.name == "source");
    };
    const auto& nodes = air.nodes();
    const bool has_source = std::any_of(nodes.begin(), nodes.end(),
                                        [&](const auto& entry) { return is_source(entry.second); });
    bool ended = false;
    for (const auto& [name, transmitter] : nodes) {
        if (!transmitter.sent || (has_source && !is_source(transmitter)))
            continue;
        if (transmitter.sent->status != emission::state::ended)
            return false;
        double ringing = 0;
        for (const auto& [other, receiver] : nodes) {
            const path link = air.path_between(transmitter, receiver);
            ringing = std::max(ringing, link.delay + link.fading->max_taps());
        }
        if (air_time <
            transmitter.air_time(transmitter.sent->end()) + ringing + 2 * air_medium::latency)
            return false;
        ended = true;
    }
    return ended;
}

} // namespace gr::coop::air
