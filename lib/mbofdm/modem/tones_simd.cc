#include "mbofdm/modem/tones_simd.h"

#include "mbofdm/modem/numerology.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mbofdm/modem/tones_simd.cc"
#include <hwy/foreach_target.h>

#include "dsp/complex_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace gr::coop::HWY_NAMESPACE {

constexpr int dcm_pairs = mbofdm::data_tones / 2;

template <class Tag>
HWY_INLINE complex_lanes<hn::Vec<Tag>> load_signs(Tag tag, const std::uint8_t* bits, int count,
                                                  float size)
{
    const auto part = [&](const std::uint8_t* from) HWY_ATTR {
        const auto values =
            hn::ConvertTo(tag, hn::PromoteTo(hn::RebindToSigned<Tag>(),
                                             hn::LoadU(hn::Rebind<std::uint8_t, Tag>(), from)));
        return hn::MulSub(values, hn::Set(tag, 2 * size), hn::Set(tag, size));
    };
    return {part(bits), part(bits + count)};
}

template <class Tag>
HWY_INLINE void store_soft(hn::Vec<Tag> value, Tag /*tag*/, int limit, std::int8_t* to)
{
    const hn::Rebind<std::int8_t, Tag> bytes;
    // The conversion saturates, and gives some number for a NaN.
    const hn::RebindToSigned<Tag> whole;
    const auto held =
        hn::Min(hn::Max(hn::NearestInt(value), hn::Set(whole, -limit)), hn::Set(whole, limit));
    hn::StoreU(hn::DemoteTo(bytes, held), bytes, to);
}

void qpsk_tones(const std::uint8_t* bits, float size, sample* tones, int count)
{
    cover_with_vectors(count, [&](auto tag, int k) HWY_ATTR {
        store_complex(load_signs(tag, bits + k, count, size * 0.70710678F), tag, tones + k);
    });
}

void dcm_tones(const std::uint8_t* bits, float size, sample* tones)
{
    cover_with_vectors(dcm_pairs, [&](auto tag, int k) HWY_ATTR {
        const auto u = load_signs(tag, bits + k, dcm_pairs, size * 0.31622777F);
        const auto v = load_signs(tag, bits + 2 * dcm_pairs + k, dcm_pairs, size * 0.31622777F);
        store_complex(u + u + v, tag, tones + k);
        store_complex(u - v - v, tag, tones + dcm_pairs + k);
    });
}

void qpsk_bits(const sample* values, int count, float scale, int limit, std::int8_t* soft)
{
    cover_with_vectors(count, [&](auto tag, int k) HWY_ATTR {
        const auto value = load_complex(tag, values + k);
        const auto factor = hn::Set(tag, 2.8284271F * scale);
        store_soft(hn::Mul(value.re, factor), tag, limit, soft + k);
        store_soft(hn::Mul(value.im, factor), tag, limit, soft + count + k);
    });
}

// In each dimension the log-likelihood is a u + b v + c u v, and the likelier other bit stands for
// both.
void dcm_bits(mbofdm::weighted_tones tones, float scale, int limit, std::int8_t* soft)
{
    cover_with_vectors(dcm_pairs, [&](auto tag, int k) HWY_ATTR {
        const auto low = load_complex(tag, tones.values + k);
        const auto high = load_complex(tag, tones.values + dcm_pairs + k);
        const auto a = low + low + high;
        const auto b = low - high - high;
        const auto c = hn::Mul(
            hn::Sub(hn::LoadU(tag, tones.gains + dcm_pairs + k), hn::LoadU(tag, tones.gains + k)),
            hn::Set(tag, 0.63245553F));
        const auto store = [&](auto own, auto other, int part) HWY_ATTR {
            const auto ratio = hn::Add(
                hn::Add(own, own), hn::Sub(hn::Abs(hn::Add(other, c)), hn::Abs(hn::Sub(other, c))));
            store_soft(hn::Mul(ratio, hn::Set(tag, 0.63245553F * scale)), tag, limit,
                       soft + part * dcm_pairs + k);
        };
        store(a.re, b.re, 0);
        store(a.im, b.im, 1);
        store(b.re, a.re, 2);
        store(b.im, a.im, 3);
    });
}

void fold_symbol(const sample* symbol, sample offset, const sample* turns, sample factor,
                 sample* output)
{
    const float_tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    const auto turned = [&](int n) HWY_ATTR {
        return (load_mixed(tag, symbol + n) - set_complex(tag, offset)) *
               load_mixed(tag, turns + n);
    };
    for (int n = 0; n < mbofdm::fft_size; n += lanes)
        store_mixed(
            (n < mbofdm::suffix_length ? turned(n) + turned(mbofdm::fft_size + n) : turned(n)) *
                set_complex(tag, factor),
            tag, output + n);
}

mbofdm::lag_sums lagged_sums(const sample* values, int count, int lag)
{
    const float_tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    auto product = set_complex(tag, 0);
    auto sum = product;
    auto energy = hn::Zero(tag);
    for (int n = 0; n < count; n += lanes) {
        // The last vector ends with the values, and leaves out those that it repeats.
        const int first = std::min(n, count - lanes);
        const auto repeated = hn::FirstN(tag, n - first);
        auto value = load_complex(tag, values + first);
        value = {hn::IfThenZeroElse(repeated, value.re), hn::IfThenZeroElse(repeated, value.im)};
        sum = sum + value;
        product = product + times_conj(value, load_complex(tag, values + first - lag));
        energy = hn::MulAdd(value.re, value.re, hn::MulAdd(value.im, value.im, energy));
    }
    const auto total = [&](auto part) HWY_ATTR { return hn::GetLane(hn::SumOfLanes(tag, part)); };
    // A DC offset adds the same to both.
    const float steady =
        std::norm(sample(total(sum.re), total(sum.im))) / static_cast<float>(count);
    return {{total(product.re) - steady, total(product.im)}, total(energy)};
}

} // namespace gr::coop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::coop {

HWY_EXPORT(qpsk_tones);
HWY_EXPORT(dcm_tones);
HWY_EXPORT(qpsk_bits);
HWY_EXPORT(dcm_bits);
HWY_EXPORT(fold_symbol);
HWY_EXPORT(lagged_sums);

void mbofdm::map_qpsk(const std::uint8_t* bits, float size, span<sample> tones)
{
    HWY_DYNAMIC_DISPATCH(qpsk_tones)(bits, size, tones.data(), length(tones));
}

void mbofdm::map_dcm(const std::uint8_t* bits, float size, sample* tones)
{
    HWY_DYNAMIC_DISPATCH(dcm_tones)(bits, size, tones);
}

void mbofdm::demap_qpsk(span<const sample> values, float scale, int limit, std::int8_t* soft)
{
    HWY_DYNAMIC_DISPATCH(qpsk_bits)(values.data(), length(values), scale, limit, soft);
}

void mbofdm::demap_dcm(weighted_tones tones, float scale, int limit, std::int8_t* soft)
{
    HWY_DYNAMIC_DISPATCH(dcm_bits)(tones, scale, limit, soft);
}

void mbofdm::overlap_and_add(const sample* symbol, sample offset, const sample* turns,
                             sample factor, sample* output)
{
    HWY_DYNAMIC_DISPATCH(fold_symbol)(symbol, offset, turns, factor, output);
}

mbofdm::lag_sums mbofdm::sum_at_lag(span<const sample> values, int lag)
{
    return HWY_DYNAMIC_DISPATCH(lagged_sums)(values.data(), length(values), lag);
}

} // namespace gr::coop
#endif
