#include "dsp/samples_simd.h"

#include "dsp/constants.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/samples_simd.cc"
#include <hwy/foreach_target.h>

#include "dsp/complex_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace gr::coop::HWY_NAMESPACE {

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

void slide_taps(const float* input, const float* taps, int tap_count, float* output, int count)
{
    const float_tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    int i = 0;
    // Four sums at once hide the latency of each multiply-add.
    for (; i + 4 * lanes <= count; i += 4 * lanes) {
        auto a = hn::Zero(tag);
        auto b = a;
        auto c = a;
        auto d = a;
        for (int k = 0; k < tap_count; ++k) {
            const auto tap = hn::Set(tag, taps[k]);
            const float* from = input + i + 2 * k;
            a = hn::MulAdd(tap, hn::LoadU(tag, from), a);
            b = hn::MulAdd(tap, hn::LoadU(tag, from + lanes), b);
            c = hn::MulAdd(tap, hn::LoadU(tag, from + 2 * lanes), c);
            d = hn::MulAdd(tap, hn::LoadU(tag, from + 3 * lanes), d);
        }
        hn::StoreU(a, tag, output + i);
        hn::StoreU(b, tag, output + i + lanes);
        hn::StoreU(c, tag, output + i + 2 * lanes);
        hn::StoreU(d, tag, output + i + 3 * lanes);
    }
    for (; i + lanes <= count; i += lanes) {
        auto sum = hn::Zero(tag);
        for (int k = 0; k < tap_count; ++k)
            sum = hn::MulAdd(hn::Set(tag, taps[k]), hn::LoadU(tag, input + i + 2 * k), sum);
        hn::StoreU(sum, tag, output + i);
    }
    for (; i < count; ++i) {
        float sum = 0;
        for (int k = 0; k < tap_count; ++k)
            sum += taps[k] * input[i + 2 * k];
        output[i] = sum;
    }
}

void add_multiple(sample* sum, const sample* more, int count, sample offset, sample factor)
{
    for_each_vector(count, [&](auto tag, int i) HWY_ATTR {
        store_complex(load_complex(tag, sum + i) +
                          (load_complex(tag, more + i) - set_complex(tag, offset)) *
                              set_complex(tag, factor),
                      tag, sum + i);
    });
}

sample add_up(const sample* values, int count)
{
    const float_tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    auto sums = set_complex(tag, 0);
    int i = 0;
    for (; i + lanes <= count; i += lanes)
        sums = sums + load_complex(tag, values + i);
    sample sum(hn::GetLane(hn::SumOfLanes(tag, sums.re)),
               hn::GetLane(hn::SumOfLanes(tag, sums.im)));
    for (; i < count; ++i)
        sum += values[i];
    return sum;
}

int find_beyond(const float* values, int count, float limit)
{
    const float_tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    int i = 0;
    while (i + lanes <= count &&
           hn::AllTrue(tag, hn::Le(hn::Abs(hn::LoadU(tag, values + i)), hn::Set(tag, limit))))
        i += lanes;
    while (i < count && std::abs(values[i]) <= limit)
        ++i;
    return i;
}

} // namespace gr::coop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::coop {

HWY_EXPORT(keep_finite);
HWY_EXPORT(scatter_taps);
HWY_EXPORT(slide_taps);
HWY_EXPORT(add_multiple);
HWY_EXPORT(add_up);
HWY_EXPORT(find_beyond);

void add_scaled(span<sample> sum, const sample* more, sample offset, sample factor)
{
    HWY_DYNAMIC_DISPATCH(add_multiple)(sum.data(), more, length(sum), offset, factor);
}

sample sum_of(span<const sample> values)
{
    return HWY_DYNAMIC_DISPATCH(add_up)(values.data(), length(values));
}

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

void correlate_with_real_taps(const float* input, span<const float> taps, span<float> output)
{
    HWY_DYNAMIC_DISPATCH(slide_taps)
    (input, taps.data(), length(taps), output.data(), length(output));
}

int first_beyond(span<const float> values, float limit)
{
    return HWY_DYNAMIC_DISPATCH(find_beyond)(values.data(), length(values), limit);
}

} // namespace gr::coop
#endif
