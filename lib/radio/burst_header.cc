#include "radio/burst_header.h"

#include <boost/crc.hpp>

#include <algorithm>

namespace gr::coop {
namespace {

constexpr int scheme_digest_bits = 12;
constexpr int radio_digest_bits = 8;
constexpr int packet_digest_bits = 6;
constexpr std::array<std::pair<int burst_header::*, int>, 5> fields{
    {{&burst_header::burst, 6},
     {&burst_header::frame_number, 10},
     {&burst_header::scheme_digest, scheme_digest_bits},
     {&burst_header::radio_digest, radio_digest_bits},
     {&burst_header::packet_digest, packet_digest_bits}}};
constexpr int field_bits = 42;
constexpr int tail_bits = 6;
constexpr int steps = field_bits + 16 + tail_bits;
constexpr int coded_bits = 3 * steps;

//! The fields, and after them their CRC-16. The first bit is the least significant.
std::uint64_t word_of(const burst_header& header)
{
    std::uint64_t word = 0;
    int used = 0;
    for (const auto& [field, bits] : fields) {
        word |= static_cast<std::uint64_t>(header.*field) << used;
        used += bits;
    }
    boost::crc_ccitt_type crc;
    for (int bit = 0; bit < field_bits; bit += 8)
        crc.process_byte(word >> bit & 0xff);
    return word | std::uint64_t{crc.checksum()} << field_bits;
}

std::optional<burst_header> header_in(std::uint64_t word)
{
    burst_header header;
    int used = 0;
    for (const auto& [field, bits] : fields) {
        header.*field = static_cast<int>(word >> used & ((1U << bits) - 1));
        used += bits;
    }
    return word_of(header) == word ? std::optional(header) : std::nullopt;
}

} // namespace

burst_header burst_header::of(const frame_layout& layout, int burst, int frame_number)
{
    const radio_format& radio = layout.radio();
    const auto radio_digest = settings_digest()
                                  .add(radio.turnaround())
                                  .add(radio.lead_in())
                                  .add(std::lround(1000 * radio.training_db()));
    constexpr int packet_values = (1 << packet_digest_bits) - 1;
    return {burst, frame_number, layout.scheme().lowest(scheme_digest_bits),
            radio_digest.lowest(radio_digest_bits),
            radio.payload_bytes() > 0 ? radio.payload_bytes() % packet_values + 1 : 0};
}

std::optional<std::string_view> burst_header::mismatch_with(const burst_header& sender) const
{
    // First, since a frame's length may follow from it.
    if (packet_digest > 0 && sender.packet_digest > 0 && packet_digest != sender.packet_digest)
        return "another payload_bytes";
    if (radio_digest != sender.radio_digest)
        return "another turnaround, lead_in or training_db";
    if (scheme_digest != sender.scheme_digest)
        return "another scheme, or other settings of it";
    return std::nullopt;
}

burst_header_codec::burst_header_codec(const frame_layout& layout)
    : d_pilot(training_sequence::pilot(layout)),
      d_fft(layout.period(), true),
      d_received(layout.period()),
      d_channel(layout.period())
{
}

training_sequence burst_header_codec::encode(const burst_header& header)
{
    const std::uint64_t word = word_of(header);
    std::array<std::uint8_t, tail_bits + steps> bits{};
    for (int bit = 0; bit < steps; ++bit)
        bits[tail_bits + bit] = word >> bit & 1;
    std::array<std::uint8_t, coded_bits> coded{};
    encode_convolutionally(&bits[tail_bits], steps,
                           {coded.data(), &coded[steps], &coded[2 * steps]});

    training_sequence symbol = d_pilot;
    for (int bin = 0; bin < length(symbol.spectrum); ++bin)
        symbol.spectrum[bin] *= coded[bin % coded_bits] == 1 ? 1 : -1;
    d_fft.inverse(symbol.spectrum, symbol.time);
    scale(symbol.time, 1 / std::sqrt(length(symbol.time)));
    return symbol;
}

std::optional<burst_header> burst_header_codec::decode(const channel_estimate& received,
                                                       const channel_estimate& channel)
{
    samples taps = received.taps;
    d_fft.forward(taps, d_received);
    d_fft.forward(without_noise(channel.taps, channel.noise_per_tap), d_channel);
    std::array<double, coded_bits> sums{};
    for (int bin = 0; bin < length(taps); ++bin)
        sums[bin % coded_bits] += (d_received[bin] * std::conj(d_channel[bin])).real();

    double size = 1e-300;
    for (const double sum : sums)
        size += std::abs(sum) / coded_bits;
    constexpr double usual_soft_bit = 10;
    std::array<std::int8_t, coded_bits> soft{};
    for (int bit = 0; bit < coded_bits; ++bit)
        soft[bit] = static_cast<std::int8_t>(std::clamp<long>(
            std::lround(usual_soft_bit * sums[bit] / size), -largest_soft_bit, largest_soft_bit));
    std::array<std::uint8_t, steps / 8> bytes{};
    d_decoder.decode({soft.data(), &soft[steps], &soft[2 * steps]}, steps, bytes);

    std::uint64_t word = 0;
    for (int byte = 0; byte < length(bytes); ++byte)
        word |= std::uint64_t{bytes[byte]} << 8 * byte;
    return header_in(word);
}

} // namespace gr::coop
