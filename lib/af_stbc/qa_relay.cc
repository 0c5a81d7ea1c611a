#include "af_stbc/relay.h"
#include "dsp/random.h"
#include "testing/kernel_test.h"

namespace gr::coop::af_stbc {
namespace {

link_state random_response(random_stream& random, const char* transmitter, double noise_density)
{
    link_state link{transmitter, "relay2", {}, 0, noise_density, std::vector<float>(12 * 4)};
    random.add_gaussian(link.response, 1, link.response);
    return link;
}

// The paper's appendix A: inputs of covariance I / M give an output of covariance P I / M.
KERNEL_TEST(af_stbc, a_relay_sends_with_the_power_of_the_source)
{
    random_stream random(1, "relay");
    const link_states links{random_response(random, source, 0.6),
                            random_response(random, "relay1", 0),
                            random_response(random, "relay2", 0)};
    for (const auto& [code, power, heard] : {std::tuple{"fd2", 4.0 / 9, 3}, {"hd2", 2.0 / 3, 1}}) {
        const matrix gain = relay_gain(protocol::of(code), 1, links, 4);
        matrix covariance = 0.3 * gain.lazyProduct(gain.transpose());
        for (int i = 0; i < heard; ++i) {
            const matrix path = gain.lazyProduct(response_of(&links[i], 12, 4));
            covariance += power / 4 * path.lazyProduct(path.transpose());
        }
        CPPUNIT_ASSERT(covariance.isApprox(power / 4 * matrix::Identity(4, 4), 1e-9));
    }
}

KERNEL_TEST(af_stbc, a_singular_or_dead_link_leaves_the_gain_bounded)
{
    for (const float level : {1.0F, 0.0F}) {
        const link_states links{{source, "relay1", {}, 0, 0, std::vector<float>(4, level)}};
        CPPUNIT_ASSERT(relay_gain(protocol::of("fd1"), 0, links, 2).norm() <= 0.51 * level);
    }
}

} // namespace
} // namespace gr::coop::af_stbc
