#include "radio/frame_counter.h"
#include "testing/kernel_test.h"

namespace gr::coop {
namespace {

KERNEL_TEST(radio, numbers_show_losses_across_their_wrap)
{
    const frame_layout layout(radio_format(), {}, 800, 1);
    frame_counter counter(layout, -1);
    CPPUNIT_ASSERT(counter.arrived(1020, 0));
    counter.cut_short(1022, 2 * layout.frame_period());
    CPPUNIT_ASSERT(counter.arrived(2, 6 * layout.frame_period()));
    CPPUNIT_ASSERT_EQUAL(std::uint64_t{1027}, counter.next());
    CPPUNIT_ASSERT(counter.arrived(0, 9 * layout.frame_period())); // The source has started again.
    CPPUNIT_ASSERT_EQUAL(std::uint64_t{5}, counter.lost());
}

KERNEL_TEST(radio, a_schedule_shows_losses_at_once_and_follows_the_source)
{
    const frame_layout layout(radio_format(), {}, 800, 1);
    const auto due = [&](int frame) {
        return 100 + layout.preamble_offset() + frame * layout.frame_period();
    };
    frame_counter counter(layout, 100);
    counter.searched_to(due(1) + 5000);
    CPPUNIT_ASSERT_EQUAL(std::uint64_t{2}, counter.lost());
    CPPUNIT_ASSERT(!counter.arrived(77, due(2)));
    // Too late to be used, but it moves the schedule, so that the next is in time.
    CPPUNIT_ASSERT(!counter.arrived(1, due(1) + 6000));
    counter.searched_to(due(2) + 6000);
    CPPUNIT_ASSERT(counter.arrived(2, due(2) + 6000));
    CPPUNIT_ASSERT_EQUAL(std::uint64_t{2}, counter.lost());

    // After a long outage, the source may be whole frames ahead.
    counter.searched_to(due(2000));
    CPPUNIT_ASSERT(counter.arrived(2002 % 1024, due(2000) + 6000));
    CPPUNIT_ASSERT_EQUAL(std::uint64_t{2003}, counter.next());
}

} // namespace
} // namespace gr::coop
