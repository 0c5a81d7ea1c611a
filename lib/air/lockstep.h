#pragma once

#include "air/medium.h"

// Who waits for whom. The caller holds the medium's mutex.

namespace gr::coop::air {

//! Transmitters are woken, and write, in stretches this long.
constexpr int write_length = 32768;

//! The time on its own clock up to which a node may send without overwriting what is yet to be
//! heard.
std::int64_t sending_limit(medium& air, const node& transmitter);

//! The transmitter that has decided least, if that is less than up to `air_time`.
node* holding_back(medium& air, double air_time);

//! Whether the transmitters that keep the air alive had all ended well before `air_time`.
bool air_has_ended(medium& air, double air_time);

} // namespace gr::coop::air
