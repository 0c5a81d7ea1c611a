#include "uhd_device/streamers.h"

#include "air/lockstep.h"

#include <uhd/exception.hpp>
#include <volk/volk.h>

#include <cstring>

namespace gr::coop::air {
namespace {

constexpr float sc16_full_scale = 32767;

//! Moves samples between a streamer's channels, in their format, and all the radio's antennas.
class channel_buffers
{
public:
    channel_buffers(const ::uhd::stream_args_t& arguments, int antennas)
        : d_channels(arguments.channels.empty() ? std::vector<std::size_t>{0} : arguments.channels),
          d_shorts(arguments.cpu_format == "sc16"),
          d_samples(antennas, samples(write_length))
    {
        if (!d_shorts && arguments.cpu_format != "fc32")
            throw ::uhd::value_error("coop_air streams fc32 or sc16, not " + arguments.cpu_format);
        if (*std::max_element(d_channels.begin(), d_channels.end()) >= d_samples.size())
            throw ::uhd::index_error(
                "coop_air has too few channels; raise antennas= in its arguments");
        for (auto& antenna : d_samples)
            d_antennas.push_back(antenna.data());
    }

    std::size_t channels() const { return d_channels.size(); }
    span<void* const> antennas() const { return d_antennas; }

    void take(const ::uhd::tx_streamer::buffs_type& from, std::size_t first, int count)
    {
        for (std::size_t i = 0; i < channels(); ++i) {
            auto* to = static_cast<float*>(d_antennas[d_channels[i]]);
            if (d_shorts)
                volk_16i_s32f_convert_32f(to, static_cast<const std::int16_t*>(from[i]) + 2 * first,
                                          sc16_full_scale, 2 * count);
            else
                std::copy_n(static_cast<const float*>(from[i]) + 2 * first, 2 * count, to);
        }
    }

    void give(const ::uhd::rx_streamer::buffs_type& to, std::size_t first, int count) const
    {
        for (std::size_t i = 0; i < channels(); ++i) {
            const auto* from = static_cast<const float*>(d_antennas[d_channels[i]]);
            if (d_shorts)
                volk_32f_s32f_convert_16i(static_cast<std::int16_t*>(to[i]) + 2 * first, from,
                                          sc16_full_scale, 2 * count);
            else
                std::copy_n(from, 2 * count, static_cast<float*>(to[i]) + 2 * first);
        }
    }

private:
    std::vector<std::size_t> d_channels;
    bool d_shorts;
    std::vector<samples> d_samples;
    std::vector<void*> d_antennas;
};

class rx_streamer final : public ::uhd::rx_streamer
{
public:
    rx_streamer(const std::shared_ptr<emulated_radio>& radio, const ::uhd::stream_args_t& arguments)
        : d_radio(radio), d_buffers(arguments, radio->antennas()), d_receiver(radio->receiving())
    {
    }

    std::size_t get_num_channels() const override { return d_buffers.channels(); }
    std::size_t get_max_num_samps() const override { return chunk_length; }
    void issue_stream_cmd(const ::uhd::stream_cmd_t& command) override
    {
        d_radio->command(command);
    }

    std::size_t recv(const buffs_type& buffers, std::size_t room, ::uhd::rx_metadata_t& metadata,
                     double timeout, bool one_packet) override
    {
        metadata.reset();
        std::size_t done = 0;
        while (done < room && (done == 0 || !one_packet) && !d_overflow) {
            const auto result =
                read_ordered(std::min<std::size_t>(room - done, write_length), in_seconds(timeout));
            if (result.status == receiver::result::overflow)
                d_overflow = result.time;
            if (result.count == 0)
                break;
            if (done == 0)
                metadata.time_spec = d_radio->device_time(result.time);
            d_buffers.give(buffers, done, result.count);
            done += result.count;
            metadata.end_of_burst = d_radio->current_order({}).count == 0;
            if (metadata.end_of_burst) {
                d_receiver.pause();
                break;
            }
        }
        // As in UHD, an overflow comes in a call of its own, after the samples before it.
        if (done == 0 && d_overflow) {
            metadata.error_code = ::uhd::rx_metadata_t::ERROR_CODE_OVERFLOW;
            metadata.time_spec = d_radio->device_time(*std::exchange(d_overflow, std::nullopt));
        } else if (done == 0) {
            metadata.error_code = ::uhd::rx_metadata_t::ERROR_CODE_TIMEOUT;
        }
        metadata.has_time_spec = metadata.error_code != ::uhd::rx_metadata_t::ERROR_CODE_TIMEOUT;
        return done;
    }

private:
    //! Passes over the samples before the order's start.
    receiver::result read_ordered(int room, moment deadline)
    {
        while (true) {
            const auto order = d_radio->current_order(deadline);
            if (order.count == 0)
                return {receiver::result::timeout};
            // One sample tells the time; from then on it is known how many are left to pass.
            const std::int64_t early = order.from == 0 ? 0
                                       : d_next_time   ? order.from - *d_next_time
                                                       : 1;
            const int count = early > 0 ? std::min<std::int64_t>(early, write_length)
                                        : std::min<std::int64_t>(room, order.count);
            const auto result = d_receiver.read(d_buffers.antennas(), count, deadline);
            if (result.status == receiver::result::timeout)
                return result;
            d_next_time = result.time + result.count;
            if (result.time >= order.from) {
                d_radio->delivered(result.count);
                return result;
            }
        }
    }

    std::shared_ptr<emulated_radio> d_radio;
    channel_buffers d_buffers;
    receiver& d_receiver;
    std::optional<std::int64_t> d_next_time;
    std::optional<std::int64_t> d_overflow;
};

class tx_streamer final : public ::uhd::tx_streamer
{
public:
    tx_streamer(const std::shared_ptr<emulated_radio>& radio, const ::uhd::stream_args_t& arguments)
        : d_radio(radio), d_buffers(arguments, radio->antennas()), d_transmitter(radio->sending())
    {
    }

    std::size_t get_num_channels() const override { return d_buffers.channels(); }
    std::size_t get_max_num_samps() const override { return chunk_length; }

    bool recv_async_msg(::uhd::async_metadata_t& message, double timeout) override
    {
        return receive_async_message(*d_radio, message, timeout);
    }

    std::size_t send(const buffs_type& buffers, std::size_t count,
                     const ::uhd::tx_metadata_t& metadata, double timeout) override
    {
        // The USRP Sink sends nothing but a start flag when it starts, and an end flag when it
        // stops.
        if (count == 0 && metadata.end_of_burst)
            d_transmitter.end();
        const moment deadline = in_seconds(timeout);
        std::size_t done = 0;
        while (done < count) {
            transmitter::packet packet{
                d_buffers.antennas(),
                static_cast<int>(std::min<std::size_t>(count - done, write_length)), std::nullopt};
            if (done == 0 && metadata.has_time_spec)
                packet.time = d_radio->own_time(metadata.time_spec);
            packet.starts_burst = done == 0 && metadata.start_of_burst;
            packet.ends_burst = done + packet.count == count && metadata.end_of_burst;
            d_buffers.take(buffers, done, packet.count);
            if (d_transmitter.write(packet, deadline) == 0)
                break;
            done += packet.count;
        }
        return done;
    }

private:
    std::shared_ptr<emulated_radio> d_radio;
    channel_buffers d_buffers;
    transmitter& d_transmitter;
};

} // namespace

::uhd::rx_streamer::sptr make_rx_streamer(const std::shared_ptr<emulated_radio>& radio,
                                          const ::uhd::stream_args_t& arguments)
{
    return std::make_shared<rx_streamer>(radio, arguments);
}

::uhd::tx_streamer::sptr make_tx_streamer(const std::shared_ptr<emulated_radio>& radio,
                                          const ::uhd::stream_args_t& arguments)
{
    return std::make_shared<tx_streamer>(radio, arguments);
}

bool receive_async_message(emulated_radio& radio, ::uhd::async_metadata_t& message, double timeout)
{
    using codes = ::uhd::async_metadata_t;
    constexpr std::array by_kind{codes::EVENT_CODE_BURST_ACK, codes::EVENT_CODE_UNDERFLOW,
                                 codes::EVENT_CODE_TIME_ERROR};
    const auto event = radio.next_event(in_seconds(timeout));
    if (event)
        message = {0, true, radio.device_time(event->time), by_kind[event->kind], {}};
    return event.has_value();
}

} // namespace gr::coop::air
