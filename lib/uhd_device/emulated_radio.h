#pragma once

#include "air/receiver.h"
#include "air/transmitter.h"

#include <uhd/types/stream_cmd.hpp>
#include <uhd/types/time_spec.hpp>

namespace gr::coop::air {

//! What the UHD device and its streamers share: a node on a medium, with UHD's idea of time.
class emulated_radio
{
public:
    emulated_radio(std::shared_ptr<medium> air, std::string name, int antennas);

    medium& air() { return *d_air; }
    const std::string& name() const { return d_name; }
    int antennas() const { return d_antennas; }

    //! Each side joins the air at its first use, because lockstep waits for all that have joined.
    transmitter& sending();
    receiver& receiving();
    std::optional<transmitter::event> next_event(moment deadline);

    void set_gain(tuning node::*side, double gain_db);
    void use_shared_reference(bool shared);

    //! Between the device's time, which users can set, and the node's count of samples.
    ::uhd::time_spec_t device_time(std::int64_t own_time);
    std::int64_t own_time(const ::uhd::time_spec_t& time);
    std::int64_t now();
    void set_time_now(const ::uhd::time_spec_t& time);
    ::uhd::time_spec_t time_at_last_pps();
    void set_time_at_next_pps(const ::uhd::time_spec_t& time);

    //! The samples that stream commands have asked for.
    struct order {
        std::int64_t from = 0;
        std::int64_t count = 0;
    };
    void command(const ::uhd::stream_cmd_t& command);
    //! Waits for an order. Its count is 0 if none came.
    order current_order(moment deadline);
    void delivered(std::int64_t count);

private:
    std::int64_t last_pps();

    std::shared_ptr<medium> d_air;
    std::string d_name;
    int d_antennas;
    moment d_opened = std::chrono::steady_clock::now();

    std::mutex d_mutex;
    std::condition_variable d_changed;
    std::unique_ptr<transmitter> d_transmitter;
    std::unique_ptr<receiver> d_receiver;
    order d_order;
    //! Device time less own time, in samples, before and after the own time d_switch.
    std::array<std::int64_t, 2> d_offsets{};
    std::int64_t d_switch = 0;
};

} // namespace gr::coop::air
