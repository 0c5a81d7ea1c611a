#pragma once

#include "dsp/span.h"
#include "mbofdm/modem/numerology.h"

namespace gr::coop::mbofdm {

//! Adds x[n] = x[n-14] xor x[n-15] to up to 8192 bytes. The seed's high bit is x[-1], and its low
//! x[-2].
void scramble(int seed, span<std::uint8_t> data);

} // namespace gr::coop::mbofdm
