#include "af_stbc/tree_search.h"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "af_stbc/tree_search_simd.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gr::coop::af_stbc::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using float_tag = hn::CappedTag<float, widest_vector>;
using residual = std::array<float, search_tree::max_dimensions>;
using distances = std::array<float, max_ppm>;

constexpr float too_far = std::numeric_limits<float>::infinity();

HWY_INLINE void open_node(const search_tree& tree, int level, const residual& left, float so_far,
                          distances& to)
{
    const float_tag tag;
    const int dimensions = tree.ppm - 1;
    const float* own = &tree.own[level * dimensions * max_ppm];
    for (int choice = 0; choice < tree.ppm; choice += hn::Lanes(tag)) {
        auto sum = hn::Set(tag, so_far);
        for (int i = 0; i < dimensions; ++i) {
            const auto miss = hn::Sub(hn::Set(tag, left[level * dimensions + i]),
                                      hn::LoadU(tag, own + i * max_ppm + choice));
            sum = hn::MulAdd(miss, miss, sum);
        }
        hn::StoreU(sum, tag, &to[choice]);
    }
}

HWY_INLINE void cancel_choice(const search_tree& tree, int level, int choice, const residual& from,
                              residual& to)
{
    const float_tag tag;
    const float* below = &tree.below[(level * tree.ppm + choice) * search_tree::max_dimensions];
    for (int i = 0; i < level * (tree.ppm - 1); i += hn::Lanes(tag))
        hn::StoreU(hn::Sub(hn::LoadU(tag, &from[i]), hn::LoadU(tag, below + i)), tag, &to[i]);
}

bool search(const search_tree& tree, const float* target, int budget,
            std::array<std::uint8_t, max_slots>& best)
{
    std::array<residual, max_slots> left;
    std::array<distances, max_slots> untried;
    std::array<std::uint8_t, max_slots> path{};
    float radius = too_far;
    best = path;

    int level = tree.levels - 1;
    left[level].fill(0);
    std::copy_n(target, tree.levels * (tree.ppm - 1), left[level].begin());
    open_node(tree, level, left[level], 0, untried[level]);
    for (int opened = 1; level < tree.levels;) {
        int choice = 0;
        float distance = too_far; // NaN is never nearer, so bad input ends the search at once.
        for (int i = 0; i < tree.ppm; ++i) {
            choice = untried[level][i] < distance ? i : choice;
            distance = std::min(distance, untried[level][i]);
        }
        if (distance >= radius) {
            ++level;
            continue;
        }
        path[level] = choice;
        if (level == 0) {
            radius = distance;
            best = path;
            ++level;
            continue;
        }
        if (opened++ == budget)
            return false;
        untried[level][choice] = too_far;
        cancel_choice(tree, level, choice, left[level], left[level - 1]);
        --level;
        open_node(tree, level, left[level], distance, untried[level]);
    }
    return true;
}

} // namespace gr::coop::af_stbc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::coop::af_stbc {

HWY_EXPORT(search);

bool search_nearest(const search_tree& tree, const float* target, int budget,
                    std::array<std::uint8_t, max_slots>& choices)
{
    return HWY_DYNAMIC_DISPATCH(search)(tree, target, budget, choices);
}

} // namespace gr::coop::af_stbc
#endif
