#include "mbofdm/modem/coding.h"

#include "mbofdm/modem/scrambler.h"

#include <boost/endian/conversion.hpp>
#include <zlib.h>

#include <algorithm>
#include <cstring>

namespace gr::coop::mbofdm {
namespace {

// Room for the longest packet in each of the code's outputs.
constexpr int output_stride = 34'000;
constexpr int bits_before = 8;

int place_in_symbol(int bit, int count, bool dcm)
{
    if (!dcm)
        return bit % 2 * count / 2 + bit / 2;
    const int tone = bit / 100 * 25 + bit % 50 / 2;
    return bit % 2 * 100 + bit / 50 % 2 * 50 + tone;
}

// For each of a block's coded bits, its place among the code's outputs.
const std::vector<int>& places_of(int rate, bool dcm)
{
    static const auto tables = [] {
        std::array<std::vector<int>, 2 * data_rates.size()> made;
        for (int i = 0; i < length(made); ++i) {
            const data_rate& one = data_rates[i / 2];
            const auto block = interleaved_block(one);
            const int count = one.coded_bits_per_symbol();
            made[i].resize(block.size());
            for (int bit = 0; bit < length(block); ++bit)
                made[i][bit - bit % count +
                        place_in_symbol(bit % count, count, i % 2 == 1 && one.is_high())] =
                    block[bit].output * output_stride + block[bit].input;
        }
        return made;
    }();
    return tables[2 * rate + (dcm ? 1 : 0)];
}

// The reverse, output by output. A punctured bit has the place after the block's last.
const std::vector<std::uint16_t>& sources_of(int rate, bool dcm)
{
    static const auto tables = [] {
        std::array<std::vector<std::uint16_t>, 2 * data_rates.size()> made;
        for (int i = 0; i < length(made); ++i) {
            const auto& places = places_of(i / 2, i % 2 == 1);
            const int inputs = data_rates[i / 2].bits_per_block;
            made[i].assign(3 * inputs, length(places));
            for (int bit = 0; bit < length(places); ++bit)
                made[i][places[bit] / output_stride * inputs + places[bit] % output_stride] = bit;
        }
        return made;
    }();
    return tables[2 * rate + (dcm ? 1 : 0)];
}

// to[i] = from[places[i]], with one store for each eight.
template <class Byte, class Place>
void gather_bytes(const Byte* from, const Place* places, int count, Byte* to)
{
    int i = 0;
    for (; i + 8 <= count; i += 8) {
        std::uint64_t word = 0;
        for (int k = 0; k < 8; ++k)
            word |= std::uint64_t{static_cast<std::uint8_t>(from[places[i + k]])} << 8 * k;
        boost::endian::store_little_u64(reinterpret_cast<unsigned char*>(to + i), word);
    }
    for (; i < count; ++i)
        to[i] = from[places[i]];
}

std::uint32_t frame_check_sequence(span<const std::uint8_t> payload)
{
    return crc32(0, payload.data(), payload.size());
}

} // namespace

bytes with_fcs(span<const std::uint8_t> payload)
{
    bytes body(payload.data(), payload.data() + payload.size());
    const std::uint32_t check = frame_check_sequence(payload);
    for (int i = 0; i < fcs_bytes && !payload.empty(); ++i)
        body.push_back(check >> 8 * i);
    return body;
}

bool has_right_fcs(span<const std::uint8_t> body)
{
    constexpr std::uint32_t residue = 0x2144df1c;
    return body.empty() || frame_check_sequence(body) == residue;
}

std::vector<coded_bit> interleaved_block(const data_rate& rate)
{
    std::vector<coded_bit> punctured;
    for (int input = 0; input < rate.bits_per_block; ++input) {
        for (const char output : rate.kept) {
            if (output == ' ')
                ++input;
            else
                punctured.push_back({output - 'A', input});
        }
    }
    const int count = rate.coded_bits_per_symbol();
    std::vector<coded_bit> block;
    for (int i = 0; i < length(punctured); ++i) {
        const int symbol = i / count;
        const int unshifted = (i + symbol * rate.cyclic_shift) % count;
        const int in_symbol = unshifted / (count / 10) + 10 * (unshifted % (count / 10));
        block.push_back(punctured[symbol + rate.coded_symbols_per_block() * in_symbol]);
    }
    return block;
}

packet_encoder::packet_encoder() : d_bits(bits_before + output_stride), d_outputs(3 * output_stride)
{
}

void packet_encoder::encode(const packet_header& header, bytes& coded)
{
    spread_bytes(encode_header(header));
    encode_blocks(0, false, header_symbols / block_symbols, coded);
}

void packet_encoder::encode(const packet_header& header, bool dcm, span<const std::uint8_t> body,
                            bytes& coded)
{
    const int blocks = header.payload_symbols() / block_symbols;
    d_scrambled.assign(body.data(), body.data() + body.size());
    d_scrambled.resize(blocks * data_rates[header.rate].bits_per_block / 8 + 1);
    scramble(header.seed, d_scrambled);
    d_scrambled[body.size()] &= 0xff << tail_bits;
    spread_bytes(d_scrambled);
    encode_blocks(header.rate, dcm, blocks, coded);
}

void packet_encoder::spread_bytes(span<const std::uint8_t> data)
{
    static const auto spread = [] {
        std::array<std::array<std::uint8_t, 8>, 256> table{};
        for (int i = 0; i < 8 * 256; ++i)
            table[i / 8][i % 8] = i / 8 >> i % 8 & 1;
        return table;
    }();
    std::uint8_t* bits = &d_bits[bits_before];
    for (std::size_t i = 0; i < data.size(); ++i)
        std::memcpy(bits + 8 * i, spread[data[i]].data(), 8);
}

void packet_encoder::encode_blocks(int rate, bool dcm, int blocks, bytes& coded)
{
    const int inputs = data_rates[rate].bits_per_block;
    encode_convolutionally(
        &d_bits[bits_before], blocks * inputs,
        {d_outputs.data(), &d_outputs[output_stride], &d_outputs[2 * output_stride]});
    const int* places = places_of(rate, dcm).data();
    const int count = length(places_of(rate, dcm));
    coded.resize(blocks * count);
    for (int block = 0; block < blocks; ++block)
        gather_bytes(&d_outputs[block * inputs], places, count, &coded[block * count]);
}

packet_decoder::packet_decoder() : d_outputs(3 * output_stride) {}

header_bits packet_decoder::decode_header_bits(span<const std::int8_t> soft)
{
    // Its last tail is two bits short of reaching state 0.
    header_bits bits{};
    decode_blocks(0, false, soft, 8 * length(bits) + 2, bits);
    return bits;
}

void packet_decoder::decode(const packet_header& header, bool dcm, span<const std::int8_t> soft,
                            bytes& body)
{
    body.resize(header.length > 0 ? header.length + fcs_bytes : 0);
    if (body.empty())
        return;
    decode_blocks(header.rate, dcm, soft, 8 * length(body) + tail_bits, body);
    scramble(header.seed, body);
}

void packet_decoder::decode_blocks(int rate, bool dcm, span<const std::int8_t> soft, int steps,
                                   span<std::uint8_t> data)
{
    const int inputs = data_rates[rate].bits_per_block;
    const int count = length(places_of(rate, dcm));
    const std::uint16_t* sources = sources_of(rate, dcm).data();
    for (int output = 0; output < 3; ++output)
        std::fill_n(&d_outputs[output * output_stride], steps, 0);
    d_block.assign(count + 1, 0);
    for (int block = 0; block < length(soft) / count; ++block) {
        std::copy_n(&soft[block * count], count, d_block.begin());
        for (int output = 0; output < 3; ++output)
            if (data_rates[rate].kept.find('A' + output) != std::string_view::npos)
                gather_bytes(d_block.data(), sources + output * inputs, inputs,
                             &d_outputs[output * output_stride + block * inputs]);
    }
    d_viterbi.decode({d_outputs.data(), &d_outputs[output_stride], &d_outputs[2 * output_stride]},
                     steps, data);
}

} // namespace gr::coop::mbofdm
