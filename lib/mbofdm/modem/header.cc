#include "mbofdm/modem/header.h"

#include "mbofdm/modem/scrambler.h"

#include <boost/crc.hpp>
extern "C" {
#include <gnuradio/fec/rs.h>
}

#include <algorithm>
#include <bitset>
#include <memory>

namespace gr::coop::mbofdm {
namespace {

constexpr int phy_bytes = 5;
constexpr int checked_bytes = phy_bytes + 10;
constexpr int message_bytes = checked_bytes + 2;
constexpr int word_bytes = message_bytes + 6;
constexpr std::uint64_t reserved_bits = 0b11111011'00000011'00110000'00000000'00000111;

//! Both headers, the HCS and the parity, at the end of a whole Reed-Solomon word.
struct header_word {
    std::array<std::uint8_t, 255> whole{};

    std::uint8_t* data() { return whole.data() + whole.size() - word_bytes; }
};

void* reed_solomon()
{
    static const std::unique_ptr<void, void (*)(void*)> code(init_rs_char(8, 0x11d, 1, 1, 6),
                                                             free_rs_char);
    return code.get();
}

// A tail follows the PHY header, and another the HCS.
int first_bit_of(int byte)
{
    return 8 * byte + (byte >= phy_bytes ? tail_bits : 0) + (byte >= message_bytes ? tail_bits : 0);
}

std::uint64_t little_endian(const std::uint8_t* data, int count)
{
    std::uint64_t value = 0;
    for (int i = 0; i < count; ++i)
        value |= std::uint64_t{data[i]} << 8 * i;
    return value;
}

int header_check_sequence(const std::uint8_t* headers)
{
    boost::crc_optimal<16, 0x1021, 0xffff, 0xffff, true, true> crc;
    crc.process_bytes(headers, checked_bytes);
    return crc.checksum();
}

bool majority_of_reserved(std::uint64_t phy)
{
    return std::bitset<64>(phy & reserved_bits).count() > 7;
}

std::optional<packet_header> parse_header(const std::uint8_t* word)
{
    std::array<std::uint8_t, message_bytes> message{};
    std::copy_n(word, message_bytes, message.begin());
    const std::uint64_t phy = little_endian(word, phy_bytes);
    const auto field = [phy](int first, int count) {
        return static_cast<int>(phy >> first) & ((1 << count) - 1);
    };
    packet_header header{field(3, 5),
                         field(8, 12),
                         field(22, 1) * 2 + field(23, 1),
                         field(27, 1) == 1,
                         field(28, 3) + 8 * field(34, 1),
                         field(31, 1) == 1,
                         majority_of_reserved(phy),
                         {}};
    scramble(header.seed, span(message).subspan(phy_bytes));
    if (header.rate >= length(data_rates) ||
        header_check_sequence(message.data()) !=
            static_cast<int>(little_endian(&message[checked_bytes], 2)))
        return std::nullopt;
    std::copy_n(&message[phy_bytes], header.mac.size(), header.mac.begin());
    return header;
}

} // namespace

packet_header packet_header::of(const mbofdm_format& format, int length, int seed)
{
    return {rate_index(format.rate()),    length, seed, false, format.tfc(),
            format.band_group() % 2 == 1, false,  {}};
}

std::array<std::uint8_t, 6> header_parity(const std::array<std::uint8_t, 17>& message)
{
    // The code is linear, and the library would work through 232 zeros for every header.
    static const auto by_bit = [] {
        std::array<std::uint64_t, 8 * message_bytes> parities{};
        for (int bit = 0; bit < length(parities); ++bit) {
            header_word word;
            word.data()[bit / 8] = 1 << bit % 8;
            encode_rs_char(reed_solomon(), word.whole.data(), word.data() + message_bytes);
            parities[bit] = little_endian(word.data() + message_bytes, 6);
        }
        return parities;
    }();
    std::uint64_t sum = 0;
    for (int bit = 0; bit < length(by_bit); ++bit)
        sum ^= by_bit[bit] * (message[bit / 8] >> bit % 8 & 1);
    std::array<std::uint8_t, 6> parity{};
    for (int i = 0; i < length(parity); ++i)
        parity[i] = sum >> 8 * i;
    return parity;
}

header_bits encode_header(const packet_header& header)
{
    std::uint64_t phy = header.ack ? reserved_bits : 0;
    for (const auto& [first, value] : {std::pair(3, header.rate),
                                       {8, header.length},
                                       {22, header.seed / 2},
                                       {23, header.seed % 2},
                                       {26, header.burst ? 3 : 0},
                                       {28, header.tfc % 8},
                                       {31, header.odd_band_group ? 1 : 0},
                                       {34, header.tfc / 8}})
        phy |= static_cast<std::uint64_t>(value) << first;
    std::array<std::uint8_t, message_bytes> message{};
    for (int i = 0; i < phy_bytes; ++i)
        message[i] = phy >> 8 * i;
    std::copy(header.mac.begin(), header.mac.end(), &message[phy_bytes]);
    const int check = header_check_sequence(message.data());
    message[checked_bytes] = check;
    message[checked_bytes + 1] = check >> 8;
    scramble(header.seed, span(message).subspan(phy_bytes));

    const auto parity = header_parity(message);
    header_bits bits{};
    for (int i = 0; i < word_bytes; ++i) {
        const int shifted = (i < message_bytes ? message[i] : parity[i - message_bytes])
                            << first_bit_of(i) % 8;
        bits[first_bit_of(i) / 8] |= shifted;
        bits[first_bit_of(i) / 8 + 1] |= shifted >> 8;
    }
    return bits;
}

std::optional<packet_header> decode_header(const header_bits& bits)
{
    const auto byte_at = [&](int bit) {
        return little_endian(&bits[bit / 8], 2) >> bit % 8 & 0xff;
    };
    header_word word;
    for (int i = 0; i < word_bytes; ++i)
        word.data()[i] = byte_at(first_bit_of(i));
    // With both tails right, the HCS is proof enough.
    if ((byte_at(8 * phy_bytes) | byte_at(first_bit_of(message_bytes) - tail_bits)) % 64 == 0)
        if (const auto header = parse_header(word.data()))
            return header;
    if (decode_rs_char(reed_solomon(), word.whole.data(), nullptr, 0) < 0 ||
        std::any_of(word.whole.data(), word.data(), [](int byte) { return byte != 0; }))
        return std::nullopt;
    return parse_header(word.data());
}

bool voted_ack(const header_bits& bits)
{
    return majority_of_reserved(little_endian(bits.data(), phy_bytes));
}

} // namespace gr::coop::mbofdm
