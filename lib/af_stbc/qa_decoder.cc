#include "af_stbc/decoder.h"
#include "af_stbc/equivalent_channel.h"
#include "af_stbc/generator.h"
#include "af_stbc/network.h"
#include "sim/trials.h"
#include "testing/kernel_test.h"

#include <Eigen/Cholesky>

#include <climits>

namespace gr::coop::af_stbc {
namespace {

//! One frame of the kernel engine's network, with what the destination makes of its channel.
struct test_frame {
    test_frame(const af_stbc_format& shape, int fingers, double snr_db, std::uint64_t trial)
        : format(shape),
          rows(format.rake_outputs(fingers)),
          sent(trial_symbols({1, trial, 1}, format.ppm(), format.symbols_per_frame()))
    {
        network_model model;
        for (const std::string receiver : {"relay1", "relay2", "destination"}) {
            model.noise_density[receiver] = noise_density(format, snr_db);
            model.links[{"source", receiver}] = {uwb_fading(2, format.passband()), 1};
            // A strong last hop, so that the relays' noise, and its colour, matter.
            for (const std::string relay : {"relay1", "relay2"})
                model.links[{relay, receiver}] = {
                    uwb_fading(relay == receiver ? 1 : 2, format.passband()),
                    receiver == "destination" ? 16.0 : 1.0};
        }
        network link(format, model, fingers, "partial");
        const auto received = link.transmit(trial, sent);
        outputs.assign(received.begin(), received.end());
        links = link.links();
        channel = propagate(protocol::of(format.code()), generator(format), links, rows);
    }

    Eigen::VectorXd received(int codeword) const
    {
        Eigen::VectorXd stacked(format.slots() * rows);
        for (int i = 0; i < stacked.size(); ++i)
            stacked[i] =
                outputs[(i / rows * format.codewords_per_frame() + codeword) * rows + i % rows];
        return stacked;
    }

    //! The inverse of the Cholesky factor of the whole covariance, or of its slots alone.
    matrix whitener(bool joint) const
    {
        matrix covariance = channel.relay_noise.lazyProduct(channel.relay_noise.transpose());
        for (int i = 0; i < covariance.rows(); ++i)
            for (int j = 0; j < covariance.cols(); ++j)
                covariance(i, j) = (joint || i / rows == j / rows ? covariance(i, j) : 0) +
                                   (i == j ? channel.noise_variance : 0);
        return Eigen::LLT<matrix>(covariance)
            .matrixL()
            .solve(matrix::Identity(covariance.rows(), covariance.rows()));
    }

    Eigen::VectorXd miss(Eigen::VectorXd from, const matrix& signal,
                         const std::uint8_t* symbols) const
    {
        for (int i = 0; i < format.slots(); ++i)
            from -= signal.col(i * format.ppm() + symbols[i]);
        return from;
    }

    std::vector<std::uint8_t> decode(const char* whitening, int budget = INT_MAX,
                                     int* hits = nullptr) const
    {
        decoder receiver(format, rows, whitening);
        receiver.set_channel(links);
        std::vector<std::uint8_t> decided(sent.size());
        const int stopped = receiver.decode(outputs, budget, decided);
        if (hits != nullptr)
            *hits = stopped;
        return decided;
    }

    af_stbc_format format;
    int rows;
    std::vector<std::uint8_t> sent;
    std::vector<float> outputs;
    link_states links;
    equivalent_channel channel;
};

double least_distance(const Eigen::VectorXd& left, const matrix& signal, int ppm, int symbols)
{
    if (symbols == 0)
        return left.squaredNorm();
    double least = 1e300;
    for (int choice = 0; choice < ppm; ++choice)
        least = std::min(least, least_distance(left - signal.col((symbols - 1) * ppm + choice),
                                               signal, ppm, symbols - 1));
    return least;
}

void compare_with_brute_force(const test_frame& frame, bool joint)
{
    const matrix whitener = frame.whitener(joint);
    const matrix signal = whitener.lazyProduct(frame.channel.signal);
    std::vector<Eigen::VectorXd> received;
    std::vector<double> least;
    for (int codeword = 0; codeword < frame.format.codewords_per_frame(); ++codeword) {
        received.emplace_back(whitener.lazyProduct(frame.received(codeword)));
        least.push_back(
            least_distance(received.back(), signal, frame.format.ppm(), frame.format.slots()));
    }
    testing::on_each_instruction_set([&] {
        const auto decided = frame.decode(joint ? "joint" : "slot");
        for (int i = 0; i < length(least); ++i)
            ASSERT_NEAR(
                least[i],
                frame.miss(received[i], signal, &decided[i * frame.format.slots()]).squaredNorm(),
                1e-3);
    });
}

KERNEL_TEST(af_stbc, the_tree_search_equals_brute_force)
{
    random_stream random(1, "cases");
    std::uint64_t trial = 0;
    for (const char* code : {"fd1", "fd2", "hd1", "hd2", "direct"}) {
        for (int ppm = 2; ppm <= max_ppm && std::pow(ppm, protocol::of(code).slots) <= 65536;
             ppm += 2) {
            for (const double snr_db : {-5, 8, 14, 25}) {
                const char* scaling = random.below(2) == 0 ? "equal" : "paper";
                const af_stbc_format format(code, ppm, scaling, ppm > 4 ? 2 : 8, "gaussian", 4, 100,
                                            random.below(3) == 0);
                const int fingers = 1 + random.below(3);
                compare_with_brute_force(test_frame(format, fingers, snr_db, trial++),
                                         random.below(2) == 0);
            }
        }
    }
}

KERNEL_TEST(af_stbc, hd2_with_sixteen_million_codewords_equals_brute_force)
{
    compare_with_brute_force(test_frame(af_stbc_format("hd2", 8, "equal", 1), 1, 14, 3), true);
}

//! The largest entry of (covariance of the whitened noise) - I, over a long frame.
double distance_from_white(const test_frame& frame, bool joint)
{
    const matrix whitener = frame.whitener(joint);
    const int codewords = frame.format.codewords_per_frame();
    matrix excess = -matrix::Identity(whitener.rows(), whitener.rows());
    for (int i = 0; i < codewords; ++i) {
        const auto* sent = &frame.sent[i * frame.format.slots()];
        const Eigen::VectorXd noise =
            whitener.lazyProduct(frame.miss(frame.received(i), frame.channel.signal, sent));
        excess += noise.lazyProduct(noise.transpose()) / codewords;
    }
    return excess.cwiseAbs().maxCoeff();
}

KERNEL_TEST(af_stbc, the_equivalent_channel_explains_the_simulated_network_up_to_white_noise)
{
    for (const char* code : {"fd1", "fd2", "hd1", "hd2"})
        for (const double snr_db : {10, 50})
            CPPUNIT_ASSERT_LESS(
                0.08, distance_from_white(
                          test_frame(af_stbc_format(code, 2, "equal", 4096), 2, snr_db, 1), true));
}

KERNEL_TEST(af_stbc, joint_whitening_beats_slot_whitening_in_full_duplex_only)
{
    double worst_colour = 0;
    std::uint64_t joint_errors = 0;
    std::uint64_t slot_errors = 0;
    for (std::uint64_t trial = 0; trial < 40; ++trial) {
        const test_frame frame(af_stbc_format("fd2", 2, "equal", 4096), 2, 15, trial);
        worst_colour = std::max(worst_colour, distance_from_white(frame, false));
        joint_errors += count_errors(frame.sent, frame.decode("joint"), length(frame.sent)).errors;
        slot_errors += count_errors(frame.sent, frame.decode("slot"), length(frame.sent)).errors;
    }
    CPPUNIT_ASSERT_GREATER(0.3, worst_colour);
    CPPUNIT_ASSERT_LESS(slot_errors, joint_errors);

    const test_frame half_duplex(af_stbc_format("hd2", 2, "equal", 512), 2, 10, 0);
    CPPUNIT_ASSERT(half_duplex.decode("joint") == half_duplex.decode("slot"));
}

KERNEL_TEST(af_stbc, every_code_and_order_decodes_without_noise)
{
    for (const char* code : {"fd1", "fd2", "hd1", "hd2", "direct"}) {
        for (int ppm = 2; ppm <= max_ppm; ppm += 2) {
            const test_frame frame(af_stbc_format(code, ppm, "paper", 16), 2, 200, ppm);
            CPPUNIT_ASSERT(frame.decode("joint", 100) == frame.sent);
        }
    }
}

KERNEL_TEST(af_stbc, the_budget_stops_a_search_in_noise_and_hits_are_counted)
{
    const test_frame frame(af_stbc_format("hd2", 16, "equal", 5), 2, -10, 0);
    int hits = 0;
    const auto decided = frame.decode("joint", 50, &hits);
    CPPUNIT_ASSERT_EQUAL(5, hits);
    CPPUNIT_ASSERT(*std::max_element(decided.begin(), decided.end()) < 16);
}

} // namespace
} // namespace gr::coop::af_stbc
