#include "dsp/trellis.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/trellis_simd.cc"
#include <hwy/foreach_target.h>

#include "dsp/complex_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace gr::coop::HWY_NAMESPACE {

constexpr int lanes = hn::MaxLanes(float_tag());

template <class Tag, class Indices>
HWY_INLINE void store_bytes(Indices indices, Tag /*tag*/, std::uint8_t* to)
{
    const hn::Rebind<std::uint8_t, Tag> bytes;
    hn::StoreU(hn::DemoteTo(bytes, indices), bytes, to);
}

// In a shift register of four symbols, four states in a row have the same four before them, and
// each state has one label.
void shift_register_step(const trellis& graph, const float* HWY_RESTRICT scores,
                         const float* HWY_RESTRICT before, float* HWY_RESTRICT after,
                         std::uint8_t* HWY_RESTRICT choices)
{
    const float_tag tag;
    const hn::RebindToSigned<float_tag> whole;
    const int quarter = graph.states() / 4;
    const trellis::branch* ways = graph.branches.data();
    for (int group = 0; group < quarter; ++group) {
        hn::Vec<float_tag> old[4];
        for (int i = 0; i < 4; ++i)
            old[i] = hn::Load(tag, before + (i * quarter + group) * lanes);
        auto packed = hn::Zero(whole);
#pragma GCC unroll 4
        for (int label = 0; label < 4; ++label, ways += 4, after += lanes) {
            const auto through = [&](int i) HWY_ATTR {
                return hn::Add(old[i], hn::Set(tag, ways[i].bias));
            };
            const auto low = hn::Max(through(0), through(1));
            const auto high = hn::Max(through(2), through(3));
            const auto is_high = hn::Gt(high, low);
            const auto best = hn::Max(low, high);
            const auto is_odd = hn::Eq(best, hn::IfThenElse(is_high, through(3), through(1)));
            hn::Store(hn::Add(best, hn::Load(tag, scores + label * lanes)), tag, after);
            // Each lane's four bytes are the choices of these four states.
            const auto choice = hn::Or(
                hn::IfThenElseZero(hn::RebindMask(whole, is_high), hn::Set(whole, 2 << 8 * label)),
                hn::IfThenElseZero(hn::RebindMask(whole, is_odd), hn::Set(whole, 1 << 8 * label)));
            packed = hn::Or(packed, choice);
        }
        hn::Store(packed, whole, reinterpret_cast<std::int32_t*>(choices) + group * lanes);
    }
}

// A FanIn of 0 stands for any. The common one is fixed, so that its loop unrolls.
template <int FanIn>
void add_compare_select(const trellis& graph, const float* HWY_RESTRICT scores,
                        const float* HWY_RESTRICT before, float* HWY_RESTRICT after,
                        std::uint8_t* HWY_RESTRICT choices)
{
    const float_tag tag;
    const hn::RebindToSigned<float_tag> whole;
    const int fan_in = FanIn != 0 ? FanIn : graph.fan_in;
    const int states = graph.states();
    const trellis::branch* branches = graph.branches.data();
    for (int state = 0; state < states; ++state, branches += fan_in) {
        const auto through = [&](const trellis::branch& way) HWY_ATTR {
            return hn::Add(
                hn::Add(hn::Load(tag, before + way.from * lanes), hn::Set(tag, way.bias)),
                hn::Load(tag, scores + way.label * lanes));
        };
        auto best = through(branches[0]);
        auto choice = hn::Zero(whole);
        for (int i = 1; i < fan_in; ++i) {
            const auto other = through(branches[i]);
            choice = hn::IfThenElse(hn::RebindMask(whole, hn::Gt(other, best)), hn::Set(whole, i),
                                    choice);
            best = hn::Max(best, other);
        }
        hn::Store(best, tag, after + state * lanes);
        store_bytes(choice, tag, choices + state * lanes);
    }
}

// Returns the scores of the last states.
const float* search_forward(const trellis& graph, int steps, const sample* input, int sequences,
                            float* scratch, std::uint8_t* choices)
{
    const float_tag tag;
    const int size = graph.states() * lanes;
    float* before = scratch;
    float* after = before + size;
    float* scores = after + size;
    float* values = scores + length(graph.points) * lanes;
    for (int lane = 0; lane < lanes; ++lane) {
        const sample* from = input + std::min(lane, sequences - 1) * steps;
        for (int step = 0; step < steps; ++step) {
            values[2 * step * lanes + lane] = from[step].real();
            values[(2 * step + 1) * lanes + lane] = from[step].imag();
        }
    }
    std::fill_n(before, size, -1e30F);
    std::fill_n(before, lanes, 0);
    for (int step = 0; step < steps; ++step, choices += size) {
        const auto re = hn::Load(tag, values + 2 * step * lanes);
        const auto im = hn::Load(tag, values + (2 * step + 1) * lanes);
        // Counting from state 0 keeps the scores small, and so exact.
        const auto origin = hn::Load(tag, before);
        for (int label = 0; label < length(graph.points); ++label)
            hn::Store(hn::MulAdd(re, hn::Set(tag, graph.points[label].real()),
                                 hn::MulSub(im, hn::Set(tag, graph.points[label].imag()), origin)),
                      tag, scores + label * lanes);
        const auto for_four = graph.is_shift_register ? shift_register_step : add_compare_select<4>;
        (graph.fan_in == 4 ? for_four : add_compare_select<0>)(graph, scores, before, after,
                                                               choices);
        std::swap(before, after);
    }
    return before;
}

void search_trellis(const trellis& graph, int steps, const sample* input, int sequences,
                    std::uint8_t* labels, float* scratch, std::uint8_t* choices)
{
    const int states = graph.states();
    const int fan_in = graph.fan_in;
    const bool is_packed = graph.is_shift_register && fan_in == 4;
    const trellis::branch* branches = graph.branches.data();
    for (int first = 0; first < sequences; first += lanes) {
        const int count = std::min(lanes, sequences - first);
        const float* last =
            search_forward(graph, steps, input + first * steps, count, scratch, choices);
        std::array<int, lanes> at{};
        for (int state = 1; state < states && !graph.terminated; ++state)
            for (int lane = 0; lane < count; ++lane)
                at[lane] =
                    last[state * lanes + lane] > last[at[lane] * lanes + lane] ? state : at[lane];
        for (int step = steps - 1; step >= 0; --step) {
            const std::uint8_t* chosen = choices + static_cast<long>(step) * states * lanes;
            for (int lane = 0; lane < count; ++lane) {
                const int state = at[lane];
                const int place = is_packed ? (state & ~3) * lanes + 4 * lane + (state & 3)
                                            : state * lanes + lane;
                const auto& way = branches[state * fan_in + chosen[place]];
                labels[(first + lane) * steps + step] = way.label;
                at[lane] = way.from;
            }
        }
    }
}

int trellis_lanes() { return lanes; }

void find_nearest(const sample* points, int size, const sample* values, int count,
                  std::uint8_t* indices)
{
    for_each_vector(count, [&](auto tag, int i) HWY_ATTR {
        const hn::RebindToSigned<decltype(tag)> whole;
        const auto value = load_complex(tag, values + i);
        auto best = hn::Set(tag, -1e38F);
        auto choice = hn::Zero(whole);
        for (int k = 0; k < size; ++k) {
            const auto score = hn::MulAdd(value.re, hn::Set(tag, points[k].real()),
                                          hn::MulSub(value.im, hn::Set(tag, points[k].imag()),
                                                     hn::Set(tag, std::norm(points[k]) / 2)));
            choice = hn::IfThenElse(hn::RebindMask(whole, hn::Gt(score, best)), hn::Set(whole, k),
                                    choice);
            best = hn::Max(best, score);
        }
        store_bytes(choice, tag, indices + i);
    });
}

} // namespace gr::coop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::coop {

HWY_EXPORT(search_trellis);
HWY_EXPORT(trellis_lanes);
HWY_EXPORT(find_nearest);

void trellis_search::run(const trellis& graph, int steps, span<const sample> input,
                         span<std::uint8_t> labels)
{
    const std::size_t lanes = HWY_DYNAMIC_DISPATCH(trellis_lanes)();
    d_scratch.resize(lanes * (2 * graph.states() + length(graph.points) + 2 * steps));
    d_choices.resize(lanes * steps * graph.states());
    HWY_DYNAMIC_DISPATCH(search_trellis)
    (graph, steps, input.data(), length(input) / steps, labels.first(input.size()).data(),
     d_scratch.data(), d_choices.data());
}

void decide_nearest(span<const sample> points, span<const sample> values, std::uint8_t* indices)
{
    HWY_DYNAMIC_DISPATCH(find_nearest)
    (points.data(), length(points), values.data(), length(values), indices);
}

} // namespace gr::coop
#endif
