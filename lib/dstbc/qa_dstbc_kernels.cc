#include "dsp/random.h"
#include "dstbc/mlse.h"
#include "dstbc/tcm.h"
#include "testing/kernel_test.h"

#include <algorithm>
#include <set>

namespace gr::coop::dstbc {
namespace {

using labels = std::vector<std::uint8_t>;

samples gaussians(random_stream& random, int count)
{
    samples values(count);
    for (auto& value : values)
        value = {random.gaussian(), random.gaussian()};
    return values;
}

labels digits_of(int number, int base, int count)
{
    labels digits;
    for (; length(digits) < count; number /= base)
        digits.push_back(number % base);
    return digits;
}

//! The candidate for which `distance` is least.
template <class Distance>
labels brute_force(int base, int count, Distance distance)
{
    int best = 0;
    for (int number = 1; number < std::lround(std::pow(base, count)); ++number)
        if (distance(digits_of(number, base, count)) < distance(digits_of(best, base, count)))
            best = number;
    return digits_of(best, base, count);
}

void check_mlse(random_stream& random, int size, int memory, int steps)
{
    constexpr int sequences = 19;
    const samples drawn = gaussians(random, size);
    const std::vector<sample> points(drawn.begin(), drawn.end());
    const samples taps = gaussians(random, memory + 1);
    samples autocorrelation(memory + 1);
    for (int lag = 0; lag <= memory; ++lag)
        for (int k = lag; k <= memory; ++k)
            autocorrelation[lag] += taps[k] * std::conj(taps[k - lag]);

    samples matched(sequences * steps);
    labels expected;
    for (int sequence = 0; sequence < sequences; ++sequence) {
        const samples heard = gaussians(random, steps + memory);
        for (int n = 0; n < steps; ++n)
            for (int k = 0; k <= memory; ++k)
                matched[sequence * steps + n] += std::conj(taps[k]) * heard[n + k];
        const labels best = brute_force(size, steps, [&](const labels& sent) {
            samples rest = heard;
            for (int i = 0; i < steps * length(taps); ++i)
                rest[i % steps + i / steps] -= taps[i / steps] * points[sent[i % steps]];
            return energy_of(rest);
        });
        expected.insert(expected.end(), best.begin(), best.end());
    }
    testing::on_each_instruction_set([&] {
        mlse search(points, memory);
        search.set_channel(autocorrelation);
        labels decided(expected.size());
        search.decide(steps, matched, decided);
        CPPUNIT_ASSERT(decided == expected);
    });
}

KERNEL_TEST(dstbc, mlse_equals_brute_force)
{
    random_stream random(1, "mlse");
    for (const auto& [size, memory, steps] : std::vector<std::array<int, 3>>{
             {4, 3, 5}, {4, 0, 3}, {2, 5, 9}, {3, 2, 6}, {8, 2, 3}, {16, 1, 3}, {4, 6, 4}})
        check_mlse(random, size, memory, steps);
}

labels coded(const labels& symbols)
{
    labels word(symbols.size() + 2);
    tcm_encode(symbols, word);
    return word;
}

KERNEL_TEST(dstbc, the_code_has_its_published_distances)
{
    // The code is not linear over 8-PSK, so every pair counts.
    std::vector<labels> words;
    words.reserve(1024);
    for (int number = 0; number < 1024; ++number)
        words.push_back(coded(digits_of(number, 4, 5)));
    const auto& points = ungerboeck_code().points;
    double free_distance = 100;
    int effective_length = 100;
    for (int a = 0; a < length(words); ++a) {
        for (int b = 0; b < a; ++b) {
            double distance = 0;
            int differing = 0;
            for (int i = 0; i < length(words[a]); ++i) {
                distance += std::norm(points[words[a][i]] - points[words[b][i]]);
                differing += words[a][i] != words[b][i] ? 1 : 0;
            }
            free_distance = std::min(free_distance, distance);
            effective_length = std::min(effective_length, differing);
        }
    }
    ASSERT_NEAR(5.172, free_distance, 1e-3);
    CPPUNIT_ASSERT_EQUAL(3, effective_length);
}

KERNEL_TEST(dstbc, tcm_decoding_equals_brute_force)
{
    random_stream random(2, "tcm");
    const auto& points = ungerboeck_code().points;
    for (int trial = 0; trial < 30; ++trial) {
        const samples heard = gaussians(random, 6);
        const labels expected = coded(brute_force(4, 4, [&](const labels& symbols) {
            const labels word = coded(symbols);
            double distance = 0;
            for (int i = 0; i < length(word); ++i)
                distance += std::norm(heard[i] - points[word[i]]);
            return distance;
        }));
        testing::on_each_instruction_set([&] {
            labels decided(6);
            trellis_search().run(ungerboeck_code(), 6, heard, decided);
            CPPUNIT_ASSERT(decided == expected);
        });
    }
}

KERNEL_TEST(dstbc, the_interleaver_is_a_permutation)
{
    for (int points = 1; points < 200; ++points) {
        const auto places = tcm_interleaver(points);
        const std::set<int> distinct(places.begin(), places.end());
        CPPUNIT_ASSERT_EQUAL(2 * points, length(distinct));
        CPPUNIT_ASSERT_EQUAL(2 * points - 1, *distinct.rbegin());
    }
}

} // namespace
} // namespace gr::coop::dstbc
