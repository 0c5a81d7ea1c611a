#include "sim/trials.h"
#include "testing/kernel_test.h"

#include <cmath>
#include <stdexcept>

namespace gr::coop {
namespace {

KERNEL_TEST(sim, the_standard_error_is_taken_over_trials)
{
    // The trials' rates are 0, 0, 1 and 0.5: their sample variance is 11/48.
    const std::vector<std::uint8_t> sent(8, 0);
    const std::vector<std::uint8_t> decided{0, 0, 0, 0, 3, 1, 0, 2};
    const tally result = count_errors(sent, decided, 2);
    CPPUNIT_ASSERT_EQUAL(std::uint64_t{4}, result.trials);
    ASSERT_NEAR(0.375, result.error_rate(), 1e-12);
    ASSERT_NEAR(std::sqrt(11.0 / 48 / 4), result.std_error(), 1e-12);
    ASSERT_NEAR(0.5, count_errors(sent, decided, 4, 2).error_rate(), 1e-12);
    CPPUNIT_ASSERT_EQUAL(std::uint64_t{3}, result.errors_by_symbol[0]);
    CPPUNIT_ASSERT_THROW(count_errors(sent, span(decided).first(6), 2), std::runtime_error);
}

KERNEL_TEST(sim, a_trials_symbols_do_not_depend_on_its_batch)
{
    const auto three = trial_symbols({1, 10, 3}, 6, 50);
    const auto last = trial_symbols({1, 12, 1}, 6, 50);
    CPPUNIT_ASSERT(std::equal(last.begin(), last.end(), three.begin() + 100));
    CPPUNIT_ASSERT(!std::equal(last.begin(), last.end(), three.begin()));
}

} // namespace
} // namespace gr::coop
