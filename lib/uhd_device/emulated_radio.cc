#include "uhd_device/emulated_radio.h"

namespace gr::coop::air {

emulated_radio::emulated_radio(std::shared_ptr<medium> air, std::string name, int antennas)
    : d_air(std::move(air)), d_name(std::move(name)), d_antennas(antennas)
{
    const std::scoped_lock lock(d_air->mutex);
    d_air->node_named(d_name);
}

transmitter& emulated_radio::sending()
{
    const std::scoped_lock lock(d_mutex);
    if (!d_transmitter) {
        d_transmitter = std::make_unique<transmitter>(d_air, d_name, d_antennas);
        d_changed.notify_all();
    }
    return *d_transmitter;
}

receiver& emulated_radio::receiving()
{
    const std::scoped_lock lock(d_mutex);
    if (!d_receiver)
        d_receiver = std::make_unique<receiver>(d_air, d_name, d_antennas, true);
    return *d_receiver;
}

std::optional<transmitter::event> emulated_radio::next_event(moment deadline)
{
    std::unique_lock lock(d_mutex);
    if (!d_changed.wait_until(lock, deadline, [&] { return d_transmitter != nullptr; }))
        return std::nullopt;
    lock.unlock();
    return d_transmitter->next_event(deadline);
}

void emulated_radio::set_gain(tuning node::*side, double gain_db)
{
    const std::scoped_lock lock(d_air->mutex);
    (d_air->node_named(d_name).*side).gain = static_cast<float>(std::pow(10, gain_db / 20));
}

void emulated_radio::use_shared_reference(bool shared)
{
    const std::scoped_lock lock(d_air->mutex);
    d_air->node_named(d_name).shared_reference = shared;
    d_air->settings_changed();
}

::uhd::time_spec_t emulated_radio::device_time(std::int64_t own_time)
{
    const std::scoped_lock lock(d_mutex);
    return ::uhd::time_spec_t::from_ticks(own_time + d_offsets[own_time >= d_switch ? 1 : 0],
                                          d_air->sample_rate());
}

std::int64_t emulated_radio::own_time(const ::uhd::time_spec_t& time)
{
    const std::int64_t present = now();
    const std::scoped_lock lock(d_mutex);
    return time.to_ticks(d_air->sample_rate()) - d_offsets[present >= d_switch ? 1 : 0];
}

std::int64_t emulated_radio::now()
{
    const std::scoped_lock lock(d_air->mutex);
    return d_air->node_named(d_name).own_time(d_air->air_now());
}

void emulated_radio::set_time_now(const ::uhd::time_spec_t& time)
{
    const std::int64_t present = now();
    const std::scoped_lock lock(d_mutex);
    d_offsets.fill(time.to_ticks(d_air->sample_rate()) - present);
    d_switch = 0;
}

std::int64_t emulated_radio::last_pps()
{
    const std::scoped_lock lock(d_air->mutex);
    const double rate = d_air->sample_rate();
    return d_air->node_named(d_name).own_time(std::floor(d_air->air_now() / rate) * rate);
}

::uhd::time_spec_t emulated_radio::time_at_last_pps()
{
    // Lockstep time stands still before the start, while UHD waits to see this value change.
    const std::chrono::duration<double> open_for = std::chrono::steady_clock::now() - d_opened;
    const bool waiting_to_start = !d_air->setup.realtime && now() == 0;
    return device_time(last_pps()) + (waiting_to_start ? std::floor(open_for.count()) : 0);
}

void emulated_radio::set_time_at_next_pps(const ::uhd::time_spec_t& time)
{
    if (!d_air->setup.realtime) {
        set_time_now(time);
        return;
    }
    const std::int64_t present = now();
    const std::int64_t edge = last_pps() + std::llround(d_air->sample_rate());
    const std::scoped_lock lock(d_mutex);
    d_offsets = {d_offsets[present >= d_switch ? 1 : 0],
                 time.to_ticks(d_air->sample_rate()) - edge};
    d_switch = edge;
}

void emulated_radio::command(const ::uhd::stream_cmd_t& command)
{
    using mode = ::uhd::stream_cmd_t;
    order next{command.stream_now ? 0 : own_time(command.time_spec),
               static_cast<std::int64_t>(command.num_samps)};
    if (command.stream_mode == mode::STREAM_MODE_START_CONTINUOUS)
        next.count = INT64_MAX;
    if (command.stream_mode == mode::STREAM_MODE_STOP_CONTINUOUS) {
        next.count = 0;
        receiving().pause();
    }
    const std::scoped_lock lock(d_mutex);
    d_order = next;
    d_changed.notify_all();
}

emulated_radio::order emulated_radio::current_order(moment deadline)
{
    std::unique_lock lock(d_mutex);
    d_changed.wait_until(lock, deadline, [&] { return d_order.count > 0; });
    return d_order;
}

void emulated_radio::delivered(std::int64_t count)
{
    const std::scoped_lock lock(d_mutex);
    d_order.count = std::max<std::int64_t>(d_order.count - count, 0);
}

} // namespace gr::coop::air
