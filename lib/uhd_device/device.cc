// The UHD device `type=coop_air`, with the further arguments `air`, `node`, `antennas` and `rate`.

#include "dsp/require.h"
#include "uhd_device/streamers.h"

#include <uhd/device.hpp>
#include <uhd/exception.hpp>
#include <uhd/types/ranges.hpp>
#include <uhd/types/sensors.hpp>
#include <uhd/usrp/mboard_eeprom.hpp>
#include <uhd/usrp/subdev_spec.hpp>

namespace gr::coop::air {
namespace {

using ::uhd::fs_path;
using ::uhd::meta_range_t;
using ::uhd::time_spec_t;
using names = std::vector<std::string>;

//! The part of the property tree that multi_usrp reads. All antennas share one tuning and gain.
class device final : public ::uhd::device
{
public:
    explicit device(const ::uhd::device_addr_t& address) : d_radio(open(address))
    {
        _type = USRP;
        _tree = ::uhd::property_tree::make();
        _tree->create<std::string>("/name").set("gr-coop emulated air");
        describe_board();
        describe_side("rx", &node::receiving, [radio = d_radio.get()] { radio->receiving(); });
        describe_side("tx", &node::sending, [radio = d_radio.get()] { radio->sending(); });
    }

    ::uhd::rx_streamer::sptr get_rx_stream(const ::uhd::stream_args_t& arguments) override
    {
        return make_rx_streamer(d_radio, arguments);
    }

    ::uhd::tx_streamer::sptr get_tx_stream(const ::uhd::stream_args_t& arguments) override
    {
        return make_tx_streamer(d_radio, arguments);
    }

    bool recv_async_msg(::uhd::async_metadata_t& message, double timeout) override
    {
        return receive_async_message(*d_radio, message, timeout);
    }

private:
    static std::shared_ptr<emulated_radio> open(const ::uhd::device_addr_t& address)
    {
        const int antennas =
            in_range("antennas", address.cast<int>("antennas", 1), 1, max_antennas);
        const auto known = medium::find(address["air"]);
        const auto made = known ? known
                                : air_medium::make(address["air"],
                                                   address.cast<double>("rate", 10e6), "realtime");
        return std::make_shared<emulated_radio>(std::static_pointer_cast<medium>(made),
                                                address["node"], antennas);
    }

    ::uhd::property<std::string>& add_choice(const fs_path& path, const names& options)
    {
        _tree->create<names>(path / "options").set(options);
        return _tree->create<std::string>(path / "value")
            .set_coercer([options, what = path.leaf()](const std::string& value) {
                return options[one_of(what, value, options)];
            })
            .set(options.front());
    }

    ::uhd::property<double>& add_number(const fs_path& path, const meta_range_t& range,
                                        double value)
    {
        _tree->create<meta_range_t>(path / "range").set(range);
        return _tree->create<double>(path / "value")
            .set_coercer([range](double wanted) { return range.clip(wanted); })
            .set(value);
    }

    void add_lock_sensor(const fs_path& path)
    {
        _tree->create<::uhd::sensor_value_t>(path).set({path.leaf(), true, "locked", "unlocked"});
    }

    void describe_board()
    {
        emulated_radio* radio = d_radio.get();
        const double rate = radio->air().sample_rate();
        ::uhd::usrp::mboard_eeprom_t eeprom;
        eeprom["name"] = eeprom["serial"] = radio->name();
        _tree->create<::uhd::usrp::mboard_eeprom_t>(d_board / "eeprom").set(eeprom);
        _tree->create<std::string>(d_board / "name").set("coop_air");
        _tree->create<double>(d_board / "tick_rate").set_publisher([rate] { return rate; });
        add_lock_sensor(d_board / "sensors/ref_locked");
        add_choice(d_board / "time_source", {"internal", "external", "gpsdo", "none"});
        add_choice(d_board / "clock_source", {"internal", "external", "gpsdo"})
            .add_coerced_subscriber([radio](const std::string& source) {
                radio->use_shared_reference(source != "internal");
            });
        _tree->create<time_spec_t>(d_board / "time/now")
            .set_publisher([radio] { return radio->device_time(radio->now()); })
            .add_coerced_subscriber(
                [radio](const time_spec_t& time) { radio->set_time_now(time); });
        _tree->create<time_spec_t>(d_board / "time/pps")
            .set_publisher([radio] { return radio->time_at_last_pps(); })
            .add_coerced_subscriber(
                [radio](const time_spec_t& time) { radio->set_time_at_next_pps(time); });
        _tree->create<time_spec_t>(d_board / "time/cmd").set(time_spec_t(0.0));
    }

    //! `join` runs when the rate is set, which every program does before any of them streams.
    void describe_side(const std::string& side, tuning node::*tuned,
                       const std::function<void()>& join)
    {
        emulated_radio* radio = d_radio.get();
        const double rate = radio->air().sample_rate();
        ::uhd::usrp::subdev_spec_t front_ends;
        for (int antenna = 0; antenna < radio->antennas(); ++antenna) {
            const std::string index = std::to_string(antenna);
            front_ends.emplace_back("A", index);

            const fs_path dsp = d_board / (side + "_dsps") / index;
            add_number(dsp / "rate", {rate, rate}, rate).add_coerced_subscriber([join](double) {
                join();
            });
            const fs_path front_end = d_board / "dboards/A" / (side + "_frontends") / index;
            // UHD tunes the LO and then the digital mixer, which turns the other way for sending.
            const auto tune = [radio, tuned, tree = _tree.get(), front_end,
                               sign = side == "rx" ? -1 : 1](double mixer) {
                const double lo = tree->access<double>(front_end / "freq/value").get();
                radio->air().retune(radio->name(), tuned, std::clamp(lo + sign * mixer, 0.0, 1e11));
            };
            add_number(dsp / "freq", {-rate, rate}, 0).add_coerced_subscriber(tune);
            if (side == "rx")
                _tree->create<::uhd::stream_cmd_t>(dsp / "stream_cmd")
                    .add_coerced_subscriber(
                        [radio](const ::uhd::stream_cmd_t& command) { radio->command(command); });

            _tree->create<std::string>(front_end / "name").set("air");
            _tree->create<std::string>(front_end / "connection").set("IQ");
            add_lock_sensor(front_end / "sensors/lo_locked");
            add_choice(front_end / "antenna",
                       side == "rx" ? names{"RX2", "TX/RX"} : names{"TX/RX"});
            add_number(front_end / "bandwidth", {rate, rate}, rate);
            add_number(front_end / "freq", {0, 1e11}, tuning().frequency);
            add_number(front_end / "gains/PGA", {0, 90, 0.25}, 0)
                .add_coerced_subscriber(
                    [radio, tuned](double gain_db) { radio->set_gain(tuned, gain_db); });
        }
        _tree->create<::uhd::usrp::subdev_spec_t>(d_board / (side + "_subdev_spec"))
            .set(front_ends);
        _tree->create<std::string>(d_board / (side + "_codecs/A/name")).set("air");
        _tree->create<int>(d_board / (side + "_codecs/A/gains"));
    }

    const fs_path d_board = "/mboards/0";
    std::shared_ptr<emulated_radio> d_radio;
};

// It answers only when asked for by type, so a search for real radios never finds it. UHD gives
// every user of one address the same device, which is how a node's Source and Sink meet.
::uhd::device_addrs_t find_device(const ::uhd::device_addr_t& hint)
{
    if (hint.get("type", "") != "coop_air")
        return {};
    ::uhd::device_addr_t address;
    address["type"] = "coop_air";
    address["air"] = hint.get("air", "air");
    address["node"] = hint.get("node", "radio");
    return {address};
}

[[maybe_unused]] const bool registered = [] {
    ::uhd::device::register_device(
        find_device,
        [](const ::uhd::device_addr_t& address) { return std::make_shared<device>(address); },
        ::uhd::device::USRP);
    return true;
}();

} // namespace
} // namespace gr::coop::air
