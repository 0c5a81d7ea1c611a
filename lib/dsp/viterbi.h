#pragma once

#include "dsp/complex_samples.h"

#include <array>
#include <cstdint>

// The convolutional code with K = 7 and rate 1/3. Each of its three outputs has an array of its
// own, and bits are packed into bytes from the least significant one.

namespace gr::coop {

//! The top bit takes the newest input.
constexpr std::array<int, 3> code_generators{0133, 0165, 0171};

//! A soft bit is positive for a 1, zero if it is punctured, and at most this in size.
constexpr int largest_soft_bit = 31;

//! `bits` has one in each byte, and the six before it must be readable and zero.
void encode_convolutionally(const std::uint8_t* bits, int count,
                            const std::array<std::uint8_t*, 3>& coded);

//! Searches overlapping stretches of a packet side by side, with metrics of 8 bits.
class viterbi_decoder
{
public:
    //! The code must start in state 0, and be there again after `steps` bits.
    void decode(const std::array<const std::int8_t*, 3>& soft, int steps, span<std::uint8_t> bytes);

private:
    aligned_vector<std::int8_t> d_staged;
    aligned_vector<std::uint8_t> d_ancestors, d_states;
};

} // namespace gr::coop
