#pragma once

#include "dsp/random.h"

// A block comes from 16 consecutive counters: value 16 w + i is word w of counter i. That order
// is the same for every vector width.

namespace gr::coop {

void random_block(const random_stream::position& start, std::uint32_t* words);

void add_gaussian_blocks(const random_stream::position& start, std::size_t blocks,
                         const float* input, float deviation, float* output);

} // namespace gr::coop
