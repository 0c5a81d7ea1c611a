#include "dsp/random.h"
#include "dsp/viterbi.h"
#include "testing/kernel_test.h"

#include <algorithm>

namespace gr::coop {
namespace {

using bit_row = std::vector<std::uint8_t>;

int code_output(int output, int history)
{
    int sum = 0;
    for (int age = 0; age < 7; ++age)
        sum ^= history >> age & code_generators[output] >> (6 - age) & 1;
    return sum;
}

//! The textbook algorithm in floating point.
bit_row float_viterbi(const std::array<std::vector<float>, 3>& soft)
{
    std::array<std::array<float, 3>, 128> signs{};
    for (int i = 0; i < 3 * 128; ++i)
        signs[i / 3][i % 3] = 2.0F * code_output(i % 3, i / 3) - 1;
    std::vector<float> scores(64, -1e9), next(64);
    scores[0] = 0;
    std::vector<std::uint64_t> choices(soft[0].size());
    for (int step = 0; step < length(choices); ++step) {
        const auto through = [&](int history) {
            return scores[history / 2] + signs[history][0] * soft[0][step] +
                   signs[history][1] * soft[1][step] + signs[history][2] * soft[2][step];
        };
        for (int state = 0; state < 64; ++state) {
            const float low = through(state), high = through(state + 64);
            next[state] = std::max(low, high);
            choices[step] |= std::uint64_t{high > low} << state;
        }
        scores.swap(next);
    }
    bit_row bits(choices.size());
    for (int step = length(bits) - 1, state = 0; step >= 0; --step) {
        bits[step] = state % 2;
        state = state / 2 + 32 * static_cast<int>(choices[step] >> state & 1);
    }
    return bits;
}

struct noisy_packet {
    bit_row bits;
    std::array<std::vector<float>, 3> soft;

    //! Of rate 1/2, with a tail.
    noisy_packet(int count, double ebn0_db, int trial) : bits(count + 6)
    {
        random_stream random(1, "viterbi", trial);
        std::generate_n(bits.begin(), count, [&] { return random.below(2); });
        const auto deviation = static_cast<float>(std::pow(10, -ebn0_db / 20));
        for (int step = 0, history = 0; step < length(bits); ++step) {
            history = history % 64 * 2 + bits[step];
            for (int output = 0; output < 3; ++output)
                soft[output].push_back(output == 1 ? 0
                                                   : 2.0F * code_output(output, history) - 1 +
                                                         deviation * random.gaussian());
        }
    }

    bit_row decoded() const
    {
        std::array<std::vector<std::int8_t>, 3> rounded;
        for (int output = 0; output < 3; ++output)
            for (const float value : soft[output])
                rounded[output].push_back(std::clamp<long>(std::lround(6.5 * value),
                                                           -largest_soft_bit, largest_soft_bit));
        bit_row bytes((bits.size() + 7) / 8), unpacked;
        viterbi_decoder().decode({rounded[0].data(), rounded[1].data(), rounded[2].data()},
                                 length(bits), bytes);
        for (int i = 0; i < length(bits); ++i)
            unpacked.push_back(bytes[i / 8] >> i % 8 & 1);
        return unpacked;
    }

    int errors_in(const bit_row& decided) const
    {
        int errors = 0;
        for (int i = 0; i < length(bits); ++i)
            errors += bits[i] != decided[i] ? 1 : 0;
        return errors;
    }
};

KERNEL_TEST(dsp, viterbi_decodes_packets_of_any_length)
{
    testing::on_each_instruction_set([] {
        for (int count = 1; count < 1300; count += 1 + count / 20) {
            const noisy_packet packet(count, 7, count);
            CPPUNIT_ASSERT(packet.decoded() == packet.bits);
        }
    });
}

KERNEL_TEST(dsp, viterbi_is_within_a_tenth_of_a_decibel_of_floating_point)
{
    constexpr int packets = 100;
    int reference = 0;
    for (int trial = 0; trial < packets; ++trial) {
        const noisy_packet packet(8000, 2.4, trial);
        reference += packet.errors_in(float_viterbi(packet.soft));
    }
    CPPUNIT_ASSERT(reference > 1000);
    testing::on_each_instruction_set([&] {
        int errors = 0;
        for (int trial = 0; trial < packets; ++trial) {
            const noisy_packet packet(8000, 2.5, trial);
            errors += packet.errors_in(packet.decoded());
        }
        CPPUNIT_ASSERT_LESS(reference, errors);
    });
}

} // namespace
} // namespace gr::coop
