#pragma once

#include "air/medium.h"

namespace gr::coop::air {

//! A node's way onto the air, for air_tx and the UHD device. One thread writes.
class transmitter
{
public:
    struct packet {
        //! One pointer for each antenna.
        span<const void* const> antennas;
        int count = 0;
        std::optional<std::int64_t> time;
        bool starts_burst = false;
        bool ends_burst = false;
    };

    struct event {
        enum { burst_ended, underflow, late } kind;
        std::int64_t time;
    };

    transmitter(std::shared_ptr<medium> air, const std::string& name, int antennas);
    transmitter(const transmitter&) = delete;
    transmitter& operator=(const transmitter&) = delete;
    ~transmitter();

    //! Returns how many samples it took, which is 0 if it found no room before the deadline.
    int write(const packet& packet, moment deadline);

    //! Lets the air go on without this node, until it writes again.
    void end();

    std::optional<event> next_event(moment deadline);

private:
    std::int64_t earliest();
    bool wait_for_room(std::unique_lock<std::mutex>& lock, std::int64_t start, int count,
                       moment deadline);
    void begin_burst(std::int64_t start, bool late);
    void store(const packet& packet, int count);
    void blank_planned_underflows(std::int64_t first);
    void report(event news);

    std::shared_ptr<medium> d_air;
    node* d_node;
    bool d_in_burst = false;
    bool d_timed = false;
    //! The rest of this burst is dropped.
    bool d_dropping = false;
    bool d_behind = false;
    bool d_in_planned_underflow = false;
    std::int64_t d_cursor = 0;
    std::vector<samples> d_staged;
    std::deque<event> d_events;
    std::condition_variable d_more_events;
};

} // namespace gr::coop::air
