#pragma once

#include "mbofdm/packet_combiner.h"
#include "mbofdm/partner.h"
#include "radio/statistics_board.h"
#include "stream/pdu_input.h"

#include <gnuradio/tags.h>

// The scheme's tags and PDUs, whose forms are in docs/formats.md.

namespace gr::coop::mbofdm {

tag_t packet_tag(const packet_header& header);
bool is_packet_tag(const tag_t& tag);
//! Nothing for a malformed one.
std::optional<packet_header> header_in(const tag_t& tag);

//! What a listener has heard in a slot, which may be nothing.
pmt::pmt_t heard_message(const std::optional<packet>& heard);
std::optional<packet> heard_in(const pdu& message);

//! The `pdus` port of a cooperating node.
class own_packets
{
public:
    own_packets(gr::basic_block& block, int most_bytes)
        : d_input(block, "pdus"), d_most_bytes(most_bytes)
    {
    }

    void feed(partner& node);

private:
    pdu_input d_input;
    int d_most_bytes;
    std::uint32_t d_next_sequence = 0;
};

//! The ports `pdus` and `damaged`, and their counts.
class packet_ports
{
public:
    packet_ports(gr::basic_block& block, statistics_board& statistics);

    void publish(metadata fields, span<const std::uint8_t> payload, bool intact, std::int64_t time,
                 double snr);
    //! Publishes all that a combiner can release.
    void release(packet_combiner& combiner, std::int64_t now);

private:
    gr::basic_block& d_block;
    statistics_board& d_statistics;
    const pmt::pmt_t d_intact = pmt::intern("pdus");
    const pmt::pmt_t d_damaged = pmt::intern("damaged");
};

} // namespace gr::coop::mbofdm
