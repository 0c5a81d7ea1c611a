#include "air/medium.h"

#include "channel/front_end.h"
#include "dsp/require.h"

#include <stdexcept>

namespace gr::coop {
namespace air {
namespace {

constexpr const char* any_node = "*";
constexpr int max_nodes = 256;

struct registry {
    std::mutex mutex;
    std::map<std::string, std::weak_ptr<medium>> media;
};

registry& media_in_use()
{
    static registry all;
    return all;
}

} // namespace

std::shared_ptr<medium> medium::find(const std::string& name)
{
    auto& all = media_in_use();
    const std::scoped_lock lock(all.mutex);
    const auto found = all.media.find(name);
    return found == all.media.end() ? nullptr : found->second.lock();
}

std::shared_ptr<medium> medium::named(const std::string& name)
{
    if (auto found = find(name))
        return found;
    throw std::invalid_argument("there is no medium named '" + name +
                                "'; make an air_medium first, and keep it");
}

void medium::set_radio(const std::string& name, const air_radio& radio)
{
    check_radio(radio);
    const std::scoped_lock lock(mutex);
    d_radios[name] = radio;
    settings_changed();
}

void medium::set_link(const std::string& transmitter, const std::string& receiver,
                      const fading_model::sptr& fading, double path_gain, double delay)
{
    const path link{fading ? fading : d_one_tap, checked_power("path_gain", path_gain),
                    in_range("delay", delay, 0, max_delay)};
    const std::scoped_lock lock(mutex);
    d_paths[{transmitter, receiver}] = link;
    settings_changed();
}

void medium::inject(const std::string& name, const std::string& fault, std::int64_t time,
                    std::int64_t samples)
{
    const int kind = one_of("fault", fault, {"overflow", "underflow", "late"});
    const planned_fault planned{in_range("time", time, 0, 1e15),
                                in_range("samples", samples, 1, 1e12)};
    const std::scoped_lock lock(mutex);
    auto& list = node_named(name).planned[kind];
    list.insert(std::find_if(list.begin(), list.end(),
                             [&](const planned_fault& other) { return other.time > time; }),
                planned);
}

void medium::set_first_fade(std::uint64_t fade)
{
    const std::scoped_lock lock(mutex);
    d_first_fade = fade;
    settings_changed();
}

const node& medium::known_node(const std::string& name) const
{
    const auto found = d_nodes.find(name);
    if (found == d_nodes.end())
        throw std::invalid_argument("no node named '" + name + "' is on the medium");
    return found->second;
}

std::vector<std::int64_t> medium::burst_leads(const std::string& name) const
{
    const std::scoped_lock lock(mutex);
    const auto& leads = known_node(name).burst_leads;
    return {leads.begin(), leads.end()};
}

std::map<std::string, std::uint64_t> medium::faults(const std::string& name) const
{
    const std::scoped_lock lock(mutex);
    const auto& counts = known_node(name).fault_counts;
    return {{"overflows", counts[node::overflow]},
            {"underflows", counts[node::underflow]},
            {"late_bursts", counts[node::late]}};
}

void medium::retune(const std::string& name, tuning node::*side, double frequency)
{
    const std::scoped_lock lock(mutex);
    (node_named(name).*side).frequency = in_range("center_freq", frequency, 0, 1e11);
    settings_changed();
}

node& medium::node_named(const std::string& name)
{
    if (name.empty() || name == any_node)
        throw std::invalid_argument("node must be a name, not '" + name + "'");
    if (d_nodes.count(name) == 0) {
        in_range("the number of nodes", d_nodes.size() + 1, 1, max_nodes);
        node& added = d_nodes[name];
        added.name = name;
        settings_changed();
        added.clock = 1 + added.radio.clock_ppm * 1e-6;
    }
    return d_nodes[name];
}

path medium::path_between(const node& transmitter, const node& receiver) const
{
    path result{d_one_tap};
    for (const std::string& from : {std::string(any_node), transmitter.name})
        for (const std::string& to : {std::string(any_node), receiver.name})
            if (const auto found = d_paths.find({from, to}); found != d_paths.end())
                result = found->second;
    result.tuning_offset =
        (transmitter.sending.frequency - receiver.receiving.frequency) / setup.sample_rate;
    result.carrier_offset =
        (transmitter.carrier(transmitter.sending) - receiver.carrier(receiver.receiving)) /
        (setup.sample_rate * receiver.clock);
    result.clock_ratio = transmitter.clock / receiver.clock;
    return result;
}

void medium::settings_changed()
{
    ++d_revision;
    for (auto& [name, node] : d_nodes) {
        for (const std::string& key : {std::string(any_node), name})
            if (const auto found = d_radios.find(key); found != d_radios.end())
                node.radio = found->second;
        if (!d_start) // Afterwards a new clock would make the node's time jump.
            node.clock = node.shared_reference ? 1 : 1 + node.radio.clock_ppm * 1e-6;
    }
}

void medium::start()
{
    if (!d_start)
        d_start = std::chrono::steady_clock::now();
}

double medium::air_now()
{
    if (setup.realtime) {
        start();
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - *d_start).count() *
               setup.sample_rate;
    }
    double furthest = 0;
    for (const auto& [name, node] : d_nodes)
        if (node.heard)
            furthest = std::max(furthest, node.air_time(node.heard->position));
    return furthest;
}

moment medium::when(double air) const
{
    const std::chrono::duration<double> seconds(std::min(air / setup.sample_rate, 1e9));
    return *d_start + std::chrono::duration_cast<moment::duration>(seconds);
}

void medium::note_burst(const node& transmitter, std::int64_t time)
{
    if (transmitter.name != setup.redraw_on)
        return;
    const double air = std::max(transmitter.air_time(time), d_bursts.empty() ? 0 : d_bursts.back());
    d_bursts.push_back(air);
    for (; d_bursts.front() < air - 2.0 * capacity(); d_bursts.pop_front())
        ++d_older_bursts;
}

std::uint64_t medium::fade_at(double air) const
{
    if (setup.redraw_every > 0)
        return d_first_fade +
               static_cast<std::uint64_t>(std::max(air - 1, 0.0)) / setup.redraw_every;
    const std::uint64_t begun =
        d_older_bursts + (std::lower_bound(d_bursts.begin(), d_bursts.end(), air + lookahead - 1) -
                          d_bursts.begin());
    return d_first_fade + std::max<std::uint64_t>(begun, 1) - 1;
}

} // namespace air

air_medium::sptr air_medium::make(const std::string& name, double sample_rate,
                                  const std::string& clock, std::uint64_t seed,
                                  const std::string& redraw_on, std::int64_t redraw_every,
                                  double patience)
{
    if (!redraw_on.empty() && redraw_every != 0)
        refuse("redraw_every", "0 where redraw_on names a node", static_cast<double>(redraw_every));
    const auto made = std::make_shared<air::medium>(air::medium::settings{
        name, in_range("sample_rate", sample_rate, 1e3, 1e10),
        one_of("clock", clock, {"lockstep", "realtime"}) == 1, seed, redraw_on,
        in_range("redraw_every", redraw_every, 0, 1e15), in_range("patience", patience, 0.1, 1e6)});

    auto& all = air::media_in_use();
    const std::scoped_lock lock(all.mutex);
    for (auto entry = all.media.begin(); entry != all.media.end();)
        entry = entry->second.expired() ? all.media.erase(entry) : std::next(entry);
    // GRC evaluates a variable again before it lets go of the old value, so the newest one wins.
    all.media[name] = made;
    return made;
}

} // namespace gr::coop
