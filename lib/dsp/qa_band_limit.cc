#include "dsp/band_limit.h"
#include "dsp/samples_simd.h"
#include "testing/kernel_test.h"

namespace gr::coop {
namespace {

KERNEL_TEST(dsp, resampling_a_tone_gives_the_tone_at_the_new_times)
{
    testing::on_each_instruction_set([] {
        for (const double frequency : {-0.42, 0.0, 0.13}) {
            samples tone(5200);
            for (int n = 0; n < length(tone); ++n)
                tone[n] = phasor(frequency * n);
            for (const auto& [position, step] :
                 {std::pair{20.0, 1.0}, {20.37, 1.0}, {31.9, 1.00002}, {40.5, 0.9999}}) {
                samples output(5003);
                resample(tone, position, step, output);
                for (int i = 0; i < length(output); ++i)
                    ASSERT_NEAR(0, std::abs(output[i] - phasor(frequency * (position + i * step))),
                                0.015);
            }
        }
    });
}

KERNEL_TEST(dsp, the_first_bad_value_is_found_at_any_place)
{
    testing::on_each_instruction_set([] {
        for (int place = 0; place <= 40; ++place) {
            for (const float bad : {-2.5F, std::nanf("")}) {
                std::vector<float> values(41, 2);
                values[place] = bad;
                CPPUNIT_ASSERT_EQUAL(place, first_beyond(span(values).first(40), 2));
            }
        }
    });
}

} // namespace
} // namespace gr::coop
