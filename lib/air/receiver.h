#pragma once

#include "air/medium.h"
#include "dsp/random.h"

#include <gnuradio/logger.h>

namespace gr::coop::air {

//! What a node hears, for air_rx and the UHD device. It is computed on the one thread that reads.
class receiver
{
public:
    struct result {
        enum outcome { heard, timeout, overflow, ended };
        outcome status;
        int count = 0;
        std::int64_t time = 0;
    };

    //! With `endless`, it goes on hearing noise after the transmitters have ended, as hardware
    //! does.
    receiver(std::shared_ptr<medium> air, const std::string& name, int antennas, bool endless);
    receiver(const receiver&) = delete;
    receiver& operator=(const receiver&) = delete;
    ~receiver();

    //! Waits only for the first samples. An overflow is reported alone, before what follows the
    //! gap.
    result read(span<void* const> antennas, int room, moment deadline);

    //! Lets the air go on without this node, until it reads again.
    void pause();

private:
    struct link {
        const node* transmitter;
        int from_antenna;
        int to_antenna;
        std::unique_ptr<propagation> carrier;
    };

    result::outcome compute_chunk(moment deadline);
    void catch_up();
    bool wait_for_chunk(std::unique_lock<std::mutex>& lock, moment deadline);
    void lose_patience(node& slowest, std::chrono::duration<double> waited);
    void follow_settings();
    std::pair<int, int> planned_gap();

    std::shared_ptr<medium> d_air;
    node* d_node;
    bool d_endless;
    gr::logger d_logger{"air"};
    std::uint64_t d_revision = 0;
    std::vector<link> d_links;
    std::vector<random_stream> d_noise;

    std::vector<samples> d_chunk;
    std::int64_t d_chunk_time = 0;
    int d_handed_out = chunk_length;
    //! The part of the chunk that an injected overflow takes.
    static constexpr std::pair<int, int> no_gap{chunk_length, chunk_length};
    std::pair<int, int> d_gap = no_gap;
    bool d_in_planned_gap = false;
    bool d_overflowed = false;
    bool d_has_read = false;

    //! Who is holding the air back, at what time, and for how long so far.
    std::pair<const node*, std::int64_t> d_holdup;
    std::chrono::duration<double> d_held_for{};
};

} // namespace gr::coop::air
