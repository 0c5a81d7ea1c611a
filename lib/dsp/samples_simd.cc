#include "dsp/samples_simd.h"

#include "dsp/constants.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/samples_simd.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gr::coop::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using float_tag = hn::CappedTag<float, widest_vector>;

int keep_finite(const float* input, int count, float* output)
{
    const float_tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    int zeros = 0;
    int i = 0;
    for (; i + lanes <= count; i += lanes) {
        const auto values = hn::LoadU(tag, input + i);
        const auto kept = hn::IfThenElseZero(hn::IsFinite(values), values);
        zeros += static_cast<int>(hn::CountTrue(tag, hn::Eq(kept, hn::Zero(tag))));
        hn::StoreU(kept, tag, output + i);
    }
    for (; i < count; ++i) {
        output[i] = finite_or_zero(input[i]);
        zeros += output[i] == 0 ? 1 : 0;
    }
    return count - zeros;
}

void scatter_taps(const float* input, int count, int stride,
                  const std::array<const float*, 2>& taps, int tap_floats, float* output)
{
    const float_tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    for (int start = 0; start < count; start += lanes) {
        if (hn::AllTrue(tag, hn::Eq(hn::LoadU(tag, input + start), hn::Zero(tag))))
            continue;
        for (int i = start; i < std::min(start + lanes, count); ++i) {
            if (input[i] == 0)
                continue;
            const auto weight = hn::Set(tag, input[i]);
            const float* from = taps[i % stride];
            float* to = output + i - i % stride;
            for (int k = 0; k < tap_floats; k += lanes)
                hn::StoreU(hn::MulAdd(weight, hn::LoadU(tag, from + k), hn::LoadU(tag, to + k)),
                           tag, to + k);
        }
    }
}

} // namespace gr::coop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::coop {

HWY_EXPORT(keep_finite);
HWY_EXPORT(scatter_taps);

int copy_finite(span<const float> input, float* output)
{
    return HWY_DYNAMIC_DISPATCH(keep_finite)(input.data(), length(input), output);
}

void add_sparse_convolution(span<const float> input, int stride,
                            const std::array<const float*, 2>& taps, int tap_floats, float* output)
{
    HWY_DYNAMIC_DISPATCH(scatter_taps)
    (input.data(), length(input), stride, taps, tap_floats, output);
}

} // namespace gr::coop
#endif
