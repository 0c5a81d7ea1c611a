#include <gnuradio/coop/packet_deframer.h>

#include "radio/packet_codec.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

#include <atomic>

namespace gr::coop {
namespace {

class packet_deframer_impl final : public packet_deframer, public chunked_block
{
public:
    explicit packet_deframer_impl(const packet_codec& codec)
        : gr::block("packet_deframer", byte_ports(), no_ports()),
          chunked_block(codec.symbols(), 0),
          d_codec(codec)
    {
        message_port_register_out(d_intact_port);
        message_port_register_out(d_damaged_port);
    }

    std::uint64_t intact_packets() const override { return d_intact; }
    std::uint64_t damaged_packets() const override { return d_damaged; }

private:
    int process(const chunk& chunk) override
    {
        const auto packet = d_codec.decode(chunk.input<std::uint8_t>(chunk.length));
        auto metadata = pmt::make_dict();
        metadata = pmt::dict_add(metadata, pmt::intern("crc_ok"), pmt::from_bool(packet.intact));
        metadata =
            pmt::dict_add(metadata, pmt::intern("index"), pmt::from_uint64(d_intact + d_damaged));
        if (packet.intact)
            metadata =
                pmt::dict_add(metadata, pmt::intern("sequence"), pmt::from_long(packet.sequence));
        ++(packet.intact ? d_intact : d_damaged);
        message_port_pub(
            packet.intact ? d_intact_port : d_damaged_port,
            pmt::cons(metadata, pmt::init_u8vector(packet.payload.size(), packet.payload.data())));
        return 0;
    }

    const pmt::pmt_t d_intact_port = pmt::intern("pdus");
    const pmt::pmt_t d_damaged_port = pmt::intern("damaged");
    packet_codec d_codec;
    std::atomic<std::uint64_t> d_intact{0};
    std::atomic<std::uint64_t> d_damaged{0};
};

} // namespace

packet_deframer::sptr packet_deframer::make(int alphabet, int payload_bytes, int frame_symbols)
{
    return gnuradio::make_block_sptr<packet_deframer_impl>(
        packet_codec(alphabet, payload_bytes, frame_symbols));
}

} // namespace gr::coop
