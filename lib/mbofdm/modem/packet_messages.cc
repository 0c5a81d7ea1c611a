#include "mbofdm/modem/packet_messages.h"

#include <stdexcept>

namespace gr::coop::mbofdm {
namespace {

const pmt::pmt_t& packet_key()
{
    static const pmt::pmt_t key = pmt::intern("packet");
    return key;
}

} // namespace

metadata header_fields(const packet_header& header)
{
    const header_bits bits = encode_header(header);
    return metadata()
        .add("header", pmt::init_u8vector(bits.size(), bits.data()))
        .add("length", pmt::from_long(header.length))
        .add("rate", pmt::from_double(data_rates[header.rate].megabits));
}

packet_header header_of(const pdu& message)
{
    const auto given = message.bytes("header");
    header_bits bits{};
    std::copy_n(given.data(), std::min(given.size(), bits.size()), bits.begin());
    if (const auto header = decode_header(bits))
        return *header;
    throw std::invalid_argument("its header must be the 25 bytes of a sound one");
}

tag_t packet_tag(const packet_header& header)
{
    return make_tag(0, packet_key(), header_fields(header).dictionary());
}

bool is_packet_tag(const tag_t& tag) { return pmt::eq(tag.key, packet_key()); }

std::optional<packet_header> header_in(const tag_t& tag)
{
    try {
        return header_of({tag.value, {}});
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

packet_ports::packet_ports(gr::basic_block& block, statistics_board& statistics)
    : d_block(block), d_statistics(statistics)
{
    block.message_port_register_out(d_intact);
    block.message_port_register_out(d_damaged);
    for (const char* name : {"packets", "packets_damaged", "snr_db"})
        statistics.set(name, 0);
}

void packet_ports::publish(metadata fields, span<const std::uint8_t> payload, bool intact,
                           std::int64_t time, double snr)
{
    const double snr_db = snr > 1e-10 ? 10 * std::log10(std::min(snr, 1e20)) : -100;
    fields.add("crc_ok", pmt::from_bool(intact))
        .add("time", pmt::from_uint64(std::max<std::int64_t>(time, 0)))
        .add("snr_db", pmt::from_double(snr_db));
    d_block.message_port_pub(intact ? d_intact : d_damaged, fields.with(payload));
    d_statistics.set("snr_db", snr_db);
    d_statistics.add(intact ? "packets" : "packets_damaged", 1);
}

} // namespace gr::coop::mbofdm
