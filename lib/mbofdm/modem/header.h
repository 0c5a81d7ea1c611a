#pragma once

#include "mbofdm/modem/numerology.h"

#include <optional>

namespace gr::coop::mbofdm {

using mac_header = std::array<std::uint8_t, 10>;

//! The PHY header's fields, and the MAC header.
struct packet_header {
    //! The place in data_rates.
    int rate = 0;
    int length = 0;
    int seed = 0;
    //! The next packet has the short preamble.
    bool burst = false;
    int tfc = 1;
    bool odd_band_group = true;
    //! It fills the 14 reserved bits.
    bool ack = false;
    mac_header mac{};

    static packet_header of(const mbofdm_format& format, int length, int seed);

    int payload_symbols() const { return data_rates[rate].payload_symbols(length); }
};

//! The 200 bits that the convolutional code gets, with their tails.
using header_bits = std::array<std::uint8_t, 25>;

header_bits encode_header(const packet_header& header);

//! Corrects up to three bytes. Nothing if the check fails, or the rate is not defined.
std::optional<packet_header> decode_header(const header_bits& bits);

//! The majority of the reserved bits, whether or not the header is sound.
bool voted_ack(const header_bits& bits);

//! The six parity bytes of RS(23, 17).
std::array<std::uint8_t, 6> header_parity(const std::array<std::uint8_t, 17>& message);

} // namespace gr::coop::mbofdm
