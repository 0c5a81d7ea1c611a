#pragma once

#include "mbofdm/modem/header.h"
#include "radio/statistics_board.h"
#include "stream/metadata.h"
#include "stream/pdu_input.h"

// The modem's tags and PDUs, whose forms are in docs/formats.md.

namespace gr::coop::mbofdm {

metadata header_fields(const packet_header& header);
//! Throws std::invalid_argument for a malformed one.
packet_header header_of(const pdu& message);

tag_t packet_tag(const packet_header& header);
bool is_packet_tag(const tag_t& tag);
//! Nothing for a malformed one.
std::optional<packet_header> header_in(const tag_t& tag);

//! The ports `pdus` and `damaged`, and their counts.
class packet_ports
{
public:
    packet_ports(gr::basic_block& block, statistics_board& statistics);

    void publish(metadata fields, span<const std::uint8_t> payload, bool intact, std::int64_t time,
                 double snr);

private:
    gr::basic_block& d_block;
    statistics_board& d_statistics;
    const pmt::pmt_t d_intact = pmt::intern("pdus");
    const pmt::pmt_t d_damaged = pmt::intern("damaged");
};

} // namespace gr::coop::mbofdm
