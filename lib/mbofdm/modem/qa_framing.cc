#include "dsp/random.h"
#include "mbofdm/modem/coding.h"
#include "mbofdm/modem/scrambler.h"
#include "testing/kernel_test.h"

#include <algorithm>
#include <set>

namespace gr::coop::mbofdm {
namespace {

KERNEL_TEST(mbofdm, the_scrambler_has_the_published_outputs)
{
    const std::array<std::string, 4> after_twelve_zeros{"1000", "0100", "1110", "0010"};
    for (int seed = 0; seed < 4; ++seed) {
        bytes data(2);
        scramble(seed, data);
        std::string outputs;
        for (int n = 0; n < 16; ++n)
            outputs += (data[n / 8] >> n % 8 & 1) != 0 ? '1' : '0';
        CPPUNIT_ASSERT_EQUAL(std::string(12, '0') + after_twelve_zeros[seed], outputs);
    }
}

KERNEL_TEST(mbofdm, reed_solomon_has_the_published_generator)
{
    // The parity of the message 1 is the generator without its leading term.
    std::array<std::uint8_t, 17> message{};
    message.back() = 1;
    CPPUNIT_ASSERT(
        (header_parity(message) == std::array<std::uint8_t, 6>{126, 4, 158, 58, 49, 117}));
}

int free_distance(const data_rate& rate)
{
    constexpr int longest = 14;
    int least = 100;
    const auto kept = interleaved_block(rate);
    bytes bits(6 + rate.bits_per_block);
    std::array<bytes, 3> outputs{bits, bits, bits};
    for (int word = 1; word < 5 << longest; word += 2) {
        std::fill(bits.begin(), bits.end(), 0);
        for (int i = 0; i < longest; ++i)
            bits[6 + (word >> longest) + i] = word >> i & 1;
        encode_convolutionally(&bits[6], 32,
                               {outputs[0].data(), outputs[1].data(), outputs[2].data()});
        int weight = 0;
        for (const auto& bit : kept)
            weight += outputs[bit.output][bit.input];
        least = std::min(least, weight);
    }
    return least;
}

KERNEL_TEST(mbofdm, the_four_codes_have_the_published_free_distances)
{
    for (const auto& [megabits, distance] : {std::pair(53.3, 15), {80, 10}, {200, 6}, {480, 5}})
        CPPUNIT_ASSERT_EQUAL(distance, free_distance(data_rates[rate_index(megabits)]));
}

KERNEL_TEST(mbofdm, each_rate_fills_its_six_symbols_with_distinct_bits)
{
    for (const auto& rate : data_rates) {
        std::set<std::pair<int, int>> distinct;
        for (const auto& bit : interleaved_block(rate))
            distinct.emplace(bit.output, bit.input);
        CPPUNIT_ASSERT_EQUAL(rate.coded_bits_per_symbol() * rate.coded_symbols_per_block(),
                             length(distinct));
        ASSERT_NEAR(rate.megabits, rate.bits_per_block / 1.875, 0.05);
    }
}

packet_header random_header(random_stream& random)
{
    packet_header header{
        random.below(8),      random.below(4096),   random.below(4),      random.below(2) == 1,
        1 + random.below(10), random.below(2) == 1, random.below(2) == 1, {}};
    std::generate(header.mac.begin(), header.mac.end(), [&] { return random.below(256); });
    return header;
}

KERNEL_TEST(mbofdm, a_header_survives_any_three_wrong_bits)
{
    random_stream random(1, "header");
    for (int trial = 0; trial < 3000; ++trial) {
        const packet_header header = random_header(random);
        header_bits bits = encode_header(header);
        for (int i = 0; i < trial % 4; ++i)
            bits[random.below(25)] ^= 1 << random.below(8);
        const packet_header found = decode_header(bits).value();
        CPPUNIT_ASSERT(encode_header(found) == encode_header(header));
        CPPUNIT_ASSERT(found.length == header.length && found.tfc == header.tfc &&
                       found.mac == header.mac);
        CPPUNIT_ASSERT_EQUAL(header.ack, voted_ack(bits));
    }
}

KERNEL_TEST(mbofdm, the_ack_is_a_majority_of_the_reserved_bits)
{
    const std::array reserved{0, 1, 2, 20, 21, 24, 25, 32, 33, 35, 36, 37, 38, 39};
    header_bits bits{};
    for (int count = 1; count <= length(reserved); ++count) {
        bits[reserved[count - 1] / 8] |= 1 << reserved[count - 1] % 8;
        CPPUNIT_ASSERT_EQUAL(count > 7, voted_ack(bits));
    }
    packet_header header;
    header.ack = true;
    const header_bits with = encode_header(header);
    header.ack = false;
    for (int byte = 0; byte < 5; ++byte)
        CPPUNIT_ASSERT_EQUAL(+bits[byte], with[byte] ^ encode_header(header)[byte]);
}

KERNEL_TEST(mbofdm, noise_and_undefined_rates_are_no_headers)
{
    random_stream random(2, "header");
    for (int trial = 0; trial < 20000; ++trial) {
        header_bits bits{};
        std::generate(bits.begin(), bits.end(), [&] { return random.below(256); });
        CPPUNIT_ASSERT(!decode_header(bits));
        packet_header header = random_header(random);
        header.rate += 8 * (1 + random.below(3));
        CPPUNIT_ASSERT(!decode_header(encode_header(header)));
    }
}

} // namespace
} // namespace gr::coop::mbofdm
