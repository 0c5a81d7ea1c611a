#include <gnuradio/coop/mbofdm_receiver.h>

#include "mbofdm/modem/packet_messages.h"
#include "mbofdm/modem/packet_stream.h"
#include "radio/radio_node.h"
#include "stream/chunked_block.h"

#include <cstring>

namespace gr::coop::mbofdm {
namespace {

//! The stream between the halves has one of these before each packet's soft bits.
struct soft_packet {
    packet_header header;
    int soft_bits;
    std::int64_t time;
    double snr;
    double cfo_hz;
};

constexpr int record_size = sizeof(soft_packet);
constexpr int most_soft_bits = 100'000;

// The two halves run on a core each.
class demodulator_block final : public radio_node
{
public:
    demodulator_block(const mbofdm_format& format, packet_stream stream)
        : gr::block("mbofdm_demodulator", complex_ports(stream.input().ports()), byte_ports()),
          radio_node(
              stream_clock::guessing(mbofdm_format::band_rate * stream.input().oversampling()),
              stream.input().ports(), std::nullopt),
          d_format(format),
          d_stream(std::move(stream))
    {
        d_statistics.set("headers_damaged", 0);
    }

    node_statistics statistics() const { return d_statistics.read(); }

private:
    void begin_anew() override { d_sent = length(d_output); }
    void resume_at(std::int64_t time) override
    {
        d_stream.flush();
        demodulate();
        d_stream.restart(time);
    }

    void receive(const received_samples& input) override
    {
        d_stream.input().append(input.antennas, input.first, input.count);
        demodulate();
    }

    void flush() override
    {
        d_stream.flush(2 * gap_symbols);
        demodulate();
    }

    bool has_data() const override { return d_sent < length(d_output); }

    int emit_data(span<std::uint8_t> output, std::vector<tag_t>& /*tags*/) override
    {
        const int count = std::min(length(output), length(d_output) - d_sent);
        std::memcpy(output.data(), &d_output[d_sent], count);
        d_sent += count;
        return count;
    }

    void demodulate()
    {
        if (!has_data()) {
            d_output.clear();
            d_sent = 0;
        }
        d_stream.find_packets(sample_rate(), [&](reception& heard, std::int64_t start) {
            if (heard.header)
                write(*heard.header, heard, start);
            else
                d_statistics.add("headers_damaged", 1);
        });
    }

    void write(const packet_header& header, reception& heard, std::int64_t start)
    {
        demap(d_format, header.rate, payload_start, heard.tones, d_soft);
        const soft_packet record{header, length(d_soft), start, heard.snr,
                                 heard.frequency * sample_rate() / d_stream.input().oversampling()};
        const auto* first = reinterpret_cast<const std::int8_t*>(&record);
        d_output.insert(d_output.end(), first, first + record_size);
        d_output.insert(d_output.end(), d_soft.begin(), d_soft.end());
    }

    mbofdm_format d_format;
    packet_stream d_stream;
    soft_bits d_soft, d_output;
    int d_sent = 0;
};

class decoder_block final : public chunked_block
{
public:
    explicit decoder_block(mbofdm_format format)
        : gr::block("mbofdm_decoder", byte_ports(), no_ports()),
          chunked_block(most_soft_bits, 0),
          d_format(std::move(format)),
          d_ports(*this, d_statistics)
    {
    }

    node_statistics statistics() const { return d_statistics.read(); }

private:
    void restart_frame() override { d_record = {}; }

    int next_length() const override
    {
        return d_record.soft_bits > 0 ? d_record.soft_bits : record_size;
    }

    int process(const chunk& chunk) override
    {
        if (d_record.soft_bits == 0) {
            std::memcpy(&d_record, chunk.inputs[0], record_size);
            if (d_record.soft_bits > 0)
                return 0;
        }
        const packet_header& header = d_record.header;
        d_decoder.decode(header, has_dcm(d_format, header.rate),
                         chunk.input<std::int8_t>(std::exchange(d_record.soft_bits, 0)), d_body);
        d_ports.publish(
            metadata()
                .add("rate", pmt::from_double(data_rates[header.rate].megabits))
                .add("mac_header", pmt::init_u8vector(header.mac.size(), header.mac.data()))
                .add("cfo_hz", pmt::from_double(d_record.cfo_hz)),
            span(d_body).first(header.length), has_right_fcs(d_body), d_record.time, d_record.snr);
        return 0;
    }

    mbofdm_format d_format;
    statistics_board d_statistics;
    packet_ports d_ports;
    packet_decoder d_decoder;
    soft_packet d_record{};
    bytes d_body;
};

class mbofdm_receiver_impl final : public mbofdm_receiver
{
public:
    mbofdm_receiver_impl(const mbofdm_format& format,
                         std::shared_ptr<demodulator_block> demodulator)
        : gr::hier_block2("mbofdm_receiver", demodulator->input_signature(), no_ports()),
          d_demodulator(std::move(demodulator)),
          d_decoder(gnuradio::make_block_sptr<decoder_block>(format))
    {
        for (int port = 0; port < input_signature()->max_streams(); ++port)
            connect(self(), port, d_demodulator, port);
        connect(d_demodulator, 0, d_decoder, 0);
        for (const char* port : {"pdus", "damaged"}) {
            message_port_register_hier_out(pmt::intern(port));
            msg_connect(d_decoder, port, self(), port);
        }
    }

    node_statistics statistics() const override
    {
        node_statistics both = d_decoder->statistics();
        both.merge(d_demodulator->statistics());
        return both;
    }

private:
    std::shared_ptr<demodulator_block> d_demodulator;
    std::shared_ptr<decoder_block> d_decoder;
};

} // namespace
} // namespace gr::coop::mbofdm

gr::coop::mbofdm_receiver::sptr gr::coop::mbofdm_receiver::make(const mbofdm_format& format,
                                                                bool wide, int antennas)
{
    return gnuradio::make_block_sptr<mbofdm::mbofdm_receiver_impl>(
        format, gnuradio::make_block_sptr<mbofdm::demodulator_block>(
                    format, mbofdm::packet_stream({format}, format.bands(), antennas, wide)));
}
