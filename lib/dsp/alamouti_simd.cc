#include "dsp/alamouti.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/alamouti_simd.cc"
#include <hwy/foreach_target.h>

#include "dsp/complex_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace gr::coop::HWY_NAMESPACE {

void combine_tones(const alamouti_tones& heard, sample* a, sample* b, int count)
{
    for_each_vector(count, [&](auto tag, int i) HWY_ATTR {
        const auto h1 = load_mixed(tag, heard.first_channel + i);
        const auto h2 = load_mixed(tag, heard.second_channel + i);
        const auto r1 = load_mixed(tag, heard.first_slot + i);
        const auto r2 = load_mixed(tag, heard.second_slot + i);
        store_mixed(load_mixed(tag, a + i) + times_conj(r1, h1) + times_conj(h2, r2), tag, a + i);
        store_mixed(load_mixed(tag, b + i) + times_conj(r1, h2) - times_conj(h1, r2), tag, b + i);
    });
}

} // namespace gr::coop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::coop {

HWY_EXPORT(combine_tones);

void add_alamouti_combined(const alamouti_tones& heard, span<sample> a, span<sample> b)
{
    HWY_DYNAMIC_DISPATCH(combine_tones)(heard, a.data(), b.data(), length(a));
}

} // namespace gr::coop
#endif
