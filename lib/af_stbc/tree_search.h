#pragma once

#include "af_stbc/protocol.h"
#include "dsp/constants.h"

#include <cstdint>
#include <vector>

namespace gr::coop::af_stbc {

/*!
 * The points U (p[s_0], .., p[s_K-1]) for an upper triangular U, in the form that the search
 * reads. A level has `ppm` choices and ppm - 1 dimensions, and affects only itself and lower ones.
 */
struct search_tree {
    static constexpr int max_dimensions = round_up(max_slots * (max_ppm - 1), widest_vector);

    int levels = 0;
    int ppm = 0;
    //! [level][dimension][choice, padded to max_ppm]: a choice's part in its own level.
    std::vector<float> own;
    //! [level][choice][dimension, padded to max_dimensions]: its part in the lower levels.
    std::vector<float> below;
};

/*!
 * Finds the point nearest to `target`: depth first from the top level, nearest choice first, and
 * never into a branch that is already too far. Returns false if it had to stop after opening
 * `budget` nodes, with the best point so far.
 */
bool search_nearest(const search_tree& tree, const float* target, int budget,
                    std::array<std::uint8_t, max_slots>& choices);

} // namespace gr::coop::af_stbc
