#include <gnuradio/coop/packet_framer.h>

#include "dsp/require.h"
#include "radio/packet_codec.h"
#include "stream/ports.h"

#include <deque>
#include <stdexcept>

namespace gr::coop {
namespace {

class packet_framer_impl final : public packet_framer
{
public:
    explicit packet_framer_impl(const packet_codec& codec)
        : gr::block("packet_framer", no_ports(), byte_ports()),
          d_codec(codec),
          d_symbols(codec.symbols()),
          d_sent(codec.symbols())
    {
        message_port_register_in(d_port);
        set_msg_handler(d_port,
                        [this](const pmt::pmt_t& message) { d_waiting.push_back(message); });
    }

    int symbols_per_packet() const override { return d_codec.symbols(); }

    int general_work(int room, gr_vector_int& /*available*/, gr_vector_const_void_star& /*inputs*/,
                     gr_vector_void_star& outputs) override
    {
        // The scheduler may learn that the sender is done before it hands over the last PDUs.
        while (const auto message = delete_head_nowait(d_port))
            d_waiting.push_back(message);

        int written = 0;
        while (written < room && (d_sent < length(d_symbols) || start_packet())) {
            const int count = std::min(room - written, length(d_symbols) - d_sent);
            std::copy_n(&d_symbols[d_sent], count,
                        static_cast<std::uint8_t*>(outputs[0]) + written);
            d_sent += count;
            written += count;
        }
        if (written > 0 || d_waiting.empty())
            return written;
        d_waiting.pop_front();
        return WORK_DONE;
    }

private:
    // Stops at PMT_EOF, and leaves it waiting.
    bool start_packet()
    {
        while (!d_waiting.empty() && !pmt::is_eof_object(d_waiting.front())) {
            const auto pdu = d_waiting.front();
            d_waiting.pop_front();
            try {
                encode(pdu);
                return true;
            } catch (const std::exception& error) {
                d_logger->error("refusing a PDU: {:s}", error.what());
            }
        }
        return false;
    }

    void encode(const pmt::pmt_t& pdu)
    {
        if (!pmt::is_pair(pdu) || !pmt::is_dict(pmt::car(pdu)) || !pmt::is_u8vector(pmt::cdr(pdu)))
            throw std::invalid_argument("it must be a pair of a dictionary and a vector of bytes");
        std::size_t size = 0;
        const std::uint8_t* payload = pmt::u8vector_elements(pmt::cdr(pdu), size);
        in_range("its length in bytes", size, 0, d_codec.payload_bytes());

        const auto given =
            pmt::dict_ref(pmt::car(pdu), d_sequence_key, pmt::from_long(d_next_sequence));
        if (!pmt::is_integer(given) && !pmt::is_uint64(given))
            throw std::invalid_argument("its sequence must be an integer");
        const std::uint32_t sequence =
            in_range("its sequence", pmt::to_uint64(given), 0, UINT32_MAX);
        d_codec.encode(sequence, {payload, size}, d_symbols);
        d_next_sequence = sequence + 1;
        d_sent = 0;
    }

    const pmt::pmt_t d_port = pmt::intern("pdus");
    const pmt::pmt_t d_sequence_key = pmt::intern("sequence");
    packet_codec d_codec;
    std::deque<pmt::pmt_t> d_waiting;
    std::vector<std::uint8_t> d_symbols;
    int d_sent;
    std::uint32_t d_next_sequence = 0;
};

} // namespace

packet_framer::sptr packet_framer::make(int alphabet, int payload_bytes, int frame_symbols)
{
    return gnuradio::make_block_sptr<packet_framer_impl>(
        packet_codec(alphabet, payload_bytes, frame_symbols));
}

} // namespace gr::coop
