#include "dsp/constants.h"
#include "dsp/random.h"
#include "ppm/pulse.h"
#include "ppm/rake.h"
#include "testing/kernel_test.h"

#include <cmath>
#include <numeric>

namespace gr::coop {
namespace {

double autocorrelation(const std::vector<float>& pulse, int lag)
{
    return std::inner_product(pulse.begin() + lag, pulse.end(), pulse.begin(), 0.0);
}

KERNEL_TEST(ppm, pulses_have_the_autocorrelation_of_the_continuous_ones)
{
    const auto gaussian = sample_pulse("gaussian", 4);
    const auto monocycle = sample_pulse("monocycle", 8);
    const auto doublet = sample_pulse("doublet", 8);
    for (int lag = 0; lag < 4; ++lag) {
        const double u = std::pow(1.5 * lag, 2) / 4; // (lag / deviation)^2 / 4
        ASSERT_NEAR(std::exp(-u), autocorrelation(gaussian, lag), 0.005);
        ASSERT_NEAR((1 - 2 * u) * std::exp(-u), autocorrelation(monocycle, 2 * lag), 0.02);
        ASSERT_NEAR((1 - 4 * u + 4 * u * u / 3) * std::exp(-u), autocorrelation(doublet, 2 * lag),
                    0.05);
    }
}

link_state random_link(random_stream& random, bool passband)
{
    link_state link{"a", "b", std::vector<std::complex<float>>(700), 9, 0, {}};
    for (auto& tap : link.taps)
        tap = {random.gaussian(), passband ? random.gaussian() : 0};
    return link;
}

std::vector<float> through_taps(const std::vector<float>& sent, const link_state& link, int stride)
{
    std::vector<float> received(sent.size());
    for (int n = 0; n < length(sent) / stride; ++n) {
        std::complex<float> sum = 0;
        for (int k = 0; k <= std::min(n, length(link.taps) - 1); ++k)
            sum += link.taps[k] * sent[(n - k) * stride];
        received[n * stride] = sum.real();
        if (stride == 2)
            received[n * stride + 1] = sum.imag();
    }
    return received;
}

KERNEL_TEST(ppm, the_response_predicts_what_the_correlators_give)
{
    random_stream random(1, "rake");
    for (const bool passband : {false, true}) {
        for (const char* kind : {"partial", "selective"}) {
            const ppm_format format(4, "monocycle", 5, 100, passband);
            rake receiver(format, 3, kind);
            link_states links{random_link(random, passband)};
            receiver.lock(links);

            const std::vector<float> amplitudes{0.5, -1, 0, 2};
            std::vector<float> sent(floats_per_symbol(format));
            shape_symbol(format, amplitudes, sent);
            std::vector<float> outputs(receiver.outputs());
            receiver.correlate(through_taps(sent, links[0], floats_per_sample(passband)), outputs);
            for (int row = 0; row < length(outputs); ++row)
                ASSERT_NEAR(std::inner_product(amplitudes.begin(), amplitudes.end(),
                                               &links[0].response[4 * row], 0.0),
                            outputs[row], 1e-4);
        }
    }
}

KERNEL_TEST(ppm, partial_fingers_start_at_the_first_arrival_and_selective_ones_at_the_peaks)
{
    link_states links{{"a", "b", std::vector<std::complex<float>>(600), 20, 0, {}}};
    links[0].taps[20] = 0.1;
    links[0].taps[203] = -1;
    links[0].taps[511] = 0.5;
    rake partial(ppm_format(), 2, "partial");
    rake selective(ppm_format(), 2, "selective");
    partial.lock(links);
    selective.lock(links);
    CPPUNIT_ASSERT(partial.delays() == std::vector<int>({20, 28}));
    CPPUNIT_ASSERT(selective.delays() == std::vector<int>({203, 511}));
}

KERNEL_TEST(ppm, spaced_places_equal_brute_force)
{
    random_stream random(1, "places");
    for (int round = 0; round < 300; ++round) {
        const int width = 1 + random.below(6);
        std::vector<float> scores(2 * width + 1 + random.below(20));
        for (auto& score : scores)
            score = static_cast<float>(random.below(5));
        float most = 0;
        for (int a = 0; a < length(scores); ++a)
            for (int b = a + width; b < length(scores); ++b)
                for (int c = b + width; c < length(scores); ++c)
                    most = std::max(most, scores[a] + scores[b] + scores[c]);
        const auto found = best_spaced_places(scores, 3, width);
        CPPUNIT_ASSERT(found[1] >= found[0] + width && found[2] >= found[1] + width);
        CPPUNIT_ASSERT_EQUAL(most, scores.at(found[0]) + scores.at(found[1]) + scores.at(found[2]));
    }
}

} // namespace
} // namespace gr::coop
