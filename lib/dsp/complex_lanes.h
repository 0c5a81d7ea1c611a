// Complex arithmetic on Highway's vectors. A *_simd.cc file includes it once for each instruction
// set, so its guard toggles.
#if defined(COOP_COMPLEX_LANES_H) == defined(HWY_TARGET_TOGGLE)
#ifdef COOP_COMPLEX_LANES_H
#undef COOP_COMPLEX_LANES_H
#else
#define COOP_COMPLEX_LANES_H
#endif

#include "dsp/complex_samples.h"

#include <hwy/highway.h>

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace gr::coop::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using float_tag = hn::CappedTag<float, widest_vector>;

template <class Vector>
struct complex_lanes {
    Vector re, im;
};

template <class Tag>
HWY_INLINE complex_lanes<hn::Vec<Tag>> load_complex(Tag tag, const sample* from)
{
    complex_lanes<hn::Vec<Tag>> value;
    hn::LoadInterleaved2(tag, reinterpret_cast<const float*>(from), value.re, value.im);
    return value;
}

template <class Tag>
HWY_INLINE void store_complex(const complex_lanes<hn::Vec<Tag>>& value, Tag tag, sample* to)
{
    hn::StoreInterleaved2(value.re, value.im, tag, reinterpret_cast<float*>(to));
}

//! Cheaper than load_complex(), but with the values in an order that only store_mixed() undoes.
template <class Tag>
HWY_INLINE complex_lanes<hn::Vec<Tag>> load_mixed(Tag tag, const sample* from)
{
#if HWY_TARGET != HWY_SCALAR
    if constexpr (hn::MaxLanes(Tag()) > 1) {
        const auto low = hn::LoadU(tag, reinterpret_cast<const float*>(from));
        const auto high = hn::LoadU(tag, reinterpret_cast<const float*>(from) + hn::Lanes(tag));
        return {hn::OddEven(hn::DupEven(high), low), hn::OddEven(high, hn::DupOdd(low))};
    }
#endif
    return load_complex(tag, from);
}

template <class Tag>
HWY_INLINE void store_mixed(const complex_lanes<hn::Vec<Tag>>& value, Tag tag, sample* to)
{
#if HWY_TARGET != HWY_SCALAR
    if constexpr (hn::MaxLanes(Tag()) > 1) {
        hn::StoreU(hn::OddEven(hn::DupEven(value.im), value.re), tag, reinterpret_cast<float*>(to));
        hn::StoreU(hn::OddEven(value.im, hn::DupOdd(value.re)), tag,
                   reinterpret_cast<float*>(to) + hn::Lanes(tag));
        return;
    }
#endif
    store_complex(value, tag, to);
}

template <class Tag>
HWY_INLINE complex_lanes<hn::Vec<Tag>> set_complex(Tag tag, sample value)
{
    return {hn::Set(tag, value.real()), hn::Set(tag, value.imag())};
}

template <class V>
HWY_INLINE complex_lanes<V> operator+(const complex_lanes<V>& a, const complex_lanes<V>& b)
{
    return {hn::Add(a.re, b.re), hn::Add(a.im, b.im)};
}

template <class V>
HWY_INLINE complex_lanes<V> operator-(const complex_lanes<V>& a, const complex_lanes<V>& b)
{
    return {hn::Sub(a.re, b.re), hn::Sub(a.im, b.im)};
}

template <class V>
HWY_INLINE complex_lanes<V> operator*(const complex_lanes<V>& a, const complex_lanes<V>& b)
{
    return {hn::NegMulAdd(a.im, b.im, hn::Mul(a.re, b.re)),
            hn::MulAdd(a.re, b.im, hn::Mul(a.im, b.re))};
}

//! a conj(b)
template <class V>
HWY_INLINE complex_lanes<V> times_conj(const complex_lanes<V>& a, const complex_lanes<V>& b)
{
    return {hn::MulAdd(a.im, b.im, hn::Mul(a.re, b.re)),
            hn::NegMulAdd(a.re, b.im, hn::Mul(a.im, b.re))};
}

//! Calls body(tag, first) for whole vectors, and then for each value that is left.
template <class Body>
HWY_INLINE void for_each_vector(int count, Body body)
{
    const int lanes = static_cast<int>(hn::Lanes(float_tag()));
    int i = 0;
    for (; i + lanes <= count; i += lanes)
        body(float_tag(), i);
    for (; i < count; ++i)
        body(hn::CappedTag<float, 1>(), i);
}

//! The same for at least one vector's worth, where doing some values twice does no harm.
template <class Body>
HWY_INLINE void cover_with_vectors(int count, Body body)
{
    const int lanes = static_cast<int>(hn::Lanes(float_tag()));
    for (int i = 0; i < count; i += lanes)
        body(float_tag(), std::min(i, count - lanes));
}

} // namespace gr::coop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
