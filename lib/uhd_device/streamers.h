#pragma once

#include "uhd_device/emulated_radio.h"

#include <uhd/stream.hpp>

namespace gr::coop::air {

::uhd::rx_streamer::sptr make_rx_streamer(const std::shared_ptr<emulated_radio>& radio,
                                          const ::uhd::stream_args_t& arguments);
::uhd::tx_streamer::sptr make_tx_streamer(const std::shared_ptr<emulated_radio>& radio,
                                          const ::uhd::stream_args_t& arguments);

bool receive_async_message(emulated_radio& radio, ::uhd::async_metadata_t& message, double timeout);

} // namespace gr::coop::air
