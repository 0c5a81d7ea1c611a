// libFuzzer's entry: the first byte picks a parser, and the rest is its input.

#include "mbofdm/cooperation/slot_note.h"
#include "mbofdm/modem/packet_receiver.h"
#include "radio/packet_codec.h"

#include <cstdlib>
#include <cstring>

namespace gr::coop {
namespace {

using input = span<const std::uint8_t>;

void require(bool holds)
{
    if (!holds)
        std::abort();
}

void parse_header_bits(input data)
{
    mbofdm::header_bits bits{};
    std::copy_n(data.data(), std::min(data.size(), bits.size()), bits.begin());
    mbofdm::voted_ack(bits);
    if (const auto header = mbofdm::decode_header(bits))
        require(header->rate < 8 && header->length <= mbofdm_format::max_payload_bytes);
}

// Chance never passes the HCS, so this makes a header that does, and then damages it.
void parse_sound_header(input data)
{
    mbofdm::packet_header header{data[0] % 32,  (data[1] | data[2] << 8) % 4096,
                                 data[3] % 4,   data[3] > 127,
                                 data[4] % 16,  data[4] > 127,
                                 data[5] > 127, {}};
    std::copy_n(&data[6], header.mac.size(), header.mac.begin());
    mbofdm::header_bits bits = mbofdm::encode_header(header);
    for (int i = 0; i < data[5] % 5; ++i)
        bits[data[16 + i] % bits.size()] ^= data[20 + i];
    const auto found = mbofdm::decode_header(bits);
    if (!found)
        return;
    mbofdm::slot_note::decode(found->mac);
    const auto& rate = mbofdm::data_rates[found->rate];
    mbofdm::soft_bits soft(found->payload_symbols() / rate.time_spread *
                           rate.coded_bits_per_symbol());
    for (int i = 0; i < length(soft); ++i)
        soft[i] = data[i % data.size()] % 63 - largest_soft_bit;
    static mbofdm::packet_decoder decoder;
    mbofdm::bytes body;
    decoder.decode(*found, data[0] > 127 && rate.is_high(), soft, body);
    require(length(body) == (found->length > 0 ? found->length + mbofdm::fcs_bytes : 0));
}

// A real packet, with runs of samples scaled or overwritten by any floats.
void receive_samples(input data)
{
    static const mbofdm_format format(480);
    static mbofdm::modulator modulator(format);
    static mbofdm::packet_receiver receiver(format, 1);
    mbofdm::packet sent{mbofdm::packet_header::of(format, data[0], 0),
                        mbofdm::bytes(data[0] + mbofdm::fcs_bytes),
                        {}};
    samples heard(sent.samples() + 2000);
    modulator.modulate(sent, &heard[data[1]]);
    for (int i = 2; i + 8 <= length(data) && i < 200; i += 8) {
        float value = 0;
        std::memcpy(&value, &data[i + 4], sizeof(value));
        const int first = (data[i] | data[i + 1] << 8) % length(heard);
        for (int n = first; n < std::min(first + data[i + 2] * 40, length(heard)); ++n)
            heard[n] = data[i + 3] % 2 == 0 ? heard[n] * value : value;
    }
    mbofdm::band_input bands(format.bands(), 1, false);
    const std::array<const void*, 1> ports{heard.data()};
    bands.append(ports, 0, length(heard));
    receiver.restart();
    mbofdm::soft_bits soft;
    while (mbofdm::reception* next = receiver.next(bands))
        if (next->header)
            mbofdm::demap(format, next->header->rate, mbofdm::payload_start, next->tones, soft);
}

void parse_symbols(input data)
{
    packet_codec codec(2 + data[0] % 127, 1 + data[1] % 40, 1 + data[2]);
    std::vector<std::uint8_t> symbols(codec.symbols());
    codec.encode(data[3], data.first(codec.payload_bytes() % data.size()), symbols);
    for (int i = 4; i + 1 < length(data) && data[i] > 0; i += 2)
        symbols[data[i] % symbols.size()] = data[i + 1];
    require(length(codec.decode(symbols).payload) <= codec.payload_bytes());
}

} // namespace
} // namespace gr::coop

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    using namespace gr::coop;
    constexpr std::array parsers{parse_header_bits, parse_sound_header, receive_samples,
                                 parse_symbols};
    if (size >= 26)
        parsers[data[0] % parsers.size()]({data + 1, size - 1});
    return 0;
}
