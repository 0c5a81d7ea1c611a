#pragma once

#include "dsp/trellis.h"

namespace gr::coop::dstbc {

//! The 16-state 8-PSK code. A label is twice its symbol, plus a parity bit.
const trellis& ungerboeck_code();

//! Writes a label for each symbol, and two more that end in state 0.
void tcm_encode(span<const std::uint8_t> symbols, span<std::uint8_t> labels);

/*!
 * Where each of a codeword's labels lies in its two blocks, one after the other. As in the paper's
 * Appendix V, pairs of labels share a bin. Neighbouring pairs are far apart.
 */
std::vector<int> tcm_interleaver(int points_per_block);

} // namespace gr::coop::dstbc
