#pragma once

#include "dsp/complex_samples.h"

#include <gnuradio/coop/air_medium.h>

#include <deque>
#include <optional>

// What the air knows of each node. The medium's mutex guards all of it. Times are on the node's
// own sample clock, which starts at zero with the air.

namespace gr::coop::air {

constexpr int max_antennas = 8;

struct tuning {
    double frequency = 2.4e9;
    float gain = 1;
};

//! What a node has sent lately, or will send soon.
class emission
{
public:
    emission(int antennas, int capacity);

    int antennas() const { return length(d_rings); }
    //! Everything before this time is decided.
    std::int64_t end() const { return d_end; }

    void add_silence_until(std::int64_t time);
    void append(const std::vector<samples>& by_antenna);
    //! Times that are not held read as silence.
    void read(int antenna, std::int64_t first, span<sample> output) const;

    enum class state { sending, given_up, ended };
    state status = state::sending;

private:
    std::vector<samples> d_rings;
    std::int64_t d_end = 0;
};

struct reception {
    //! The first sample that is yet to be computed.
    std::int64_t position = 0;
    //! Whether lockstep transmitters keep their samples for it.
    bool waited_for = true;
};

struct planned_fault {
    std::int64_t time;
    std::int64_t samples;
};

struct node {
    enum fault_kind { overflow, underflow, late, fault_kinds };

    std::string name;
    air_radio radio;
    bool shared_reference = false;
    //! Its samples for each of the air's.
    double clock = 1;
    tuning sending;
    tuning receiving;
    std::optional<emission> sent;
    std::optional<reception> heard;
    //! By kind, in order of time.
    std::array<std::deque<planned_fault>, fault_kinds> planned;
    std::array<std::uint64_t, fault_kinds> fault_counts{};
    std::deque<std::int64_t> burst_leads;

    double air_time(std::int64_t own) const { return static_cast<double>(own) / clock; }
    std::int64_t own_time(double air) const { return std::llround(air * clock); }
    double carrier(const tuning& tuned) const
    {
        return tuned.frequency * (1 + (shared_reference ? 0 : radio.cfo_ppm * 1e-6));
    }
};

} // namespace gr::coop::air
