#include "dsp/band_limit.h"
#include "dsp/random.h"
#include "radio/delay_probe.h"
#include "radio/sync/mean_gain_estimator.h"
#include "testing/kernel_test.h"

namespace gr::coop {
namespace {

const radio_format& radio()
{
    static const radio_format frame_2(10e6, 8192, 128, 12, 12, false, 2);
    return frame_2;
}

//! Runs a probe on a radio whose leak has this amplitude and delay. Returns the bursts it sent.
int run(delay_probe& probe, float leak, double delay, random_stream& random)
{
    const auto end = static_cast<int>(delay_probe::time_needed(radio(), 1));
    int bursts = 0;
    probe.start_at(0);
    while (const auto next = probe.take_burst()) {
        constexpr int before = 5000;
        samples sent(end + 2 * before), received(end);
        next->render(-before, sent);
        resample(sent, before - delay, 1, received);
        scale(received, leak);
        for (sample& value : received)
            value += 0.02F;
        random.add_gaussian(as_floats(received), 0.02, as_floats(received));
        CPPUNIT_ASSERT_LESS(std::int64_t{end}, probe.next_stop());
        probe.hear(0, span(received).first(probe.next_stop()));
        ++bursts;
    }
    return bursts;
}

KERNEL_TEST(radio, a_probe_times_a_leak_as_weak_as_the_noise_to_a_tenth_of_a_sample)
{
    random_stream random(1, "delays");
    for (int round = 0; round < 50; ++round) {
        const double delay = (delay_probe::longest_delay - 1) * random.uniform();
        delay_probe probe(radio(), 0);
        CPPUNIT_ASSERT_EQUAL(1, run(probe, 0.1F, delay, random));
        ASSERT_NEAR(delay, probe.delay().value_or(-1), 0.1);
    }
}

KERNEL_TEST(radio, without_a_leak_in_its_range_a_probe_tries_twice_and_finds_nothing)
{
    random_stream random(1, "silence");
    for (int round = 0; round < 50; ++round) {
        delay_probe probe(radio(), 0);
        CPPUNIT_ASSERT_EQUAL(2, run(probe, round % 2 == 0 ? 0 : 1, 520 + 80 * round, random));
        CPPUNIT_ASSERT(!probe.delay());
    }
}

KERNEL_TEST(radio, the_mean_gain_leaves_out_noise_and_fading_and_follows_a_move)
{
    const frame_layout layout(radio(), {}, 0, 1);
    mean_gain_estimator found(layout, std::nullopt), given(layout, 7);
    random_stream random(1, "fades");
    for (const double loss_db : {40, 30, 36}) {
        // The noise of all taps together is as strong as the path.
        const double power = std::pow(10, -loss_db / 10) * std::pow(radio().amplitude(), 2);
        double sum_db = 0;
        for (int frame = 0; frame < 2000; ++frame) {
            channel_estimate channel{samples(layout.period()), power / layout.period()};
            const auto taps = as_floats(channel.taps);
            random.add_gaussian(taps.first(8), std::sqrt(power / 8), taps.first(8));
            random.add_gaussian(taps, std::sqrt(channel.noise_per_tap / 2), taps);
            found.add(channel);
            given.add(channel);
            if (frame >= 1000) {
                ASSERT_NEAR(loss_db, found.gain_db(), 1);
                sum_db += found.gain_db();
            }
        }
        ASSERT_NEAR(loss_db, sum_db / 1000, 0.3);
    }
    ASSERT_NEAR(7, given.gain_db(), 1e-9);
}

} // namespace
} // namespace gr::coop
