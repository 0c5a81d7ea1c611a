#pragma once

#include "dsp/samples_simd.h"
#include "dstbc/block_channel.h"

namespace gr::coop::dstbc {

//! A relay's frame: silence, and then the first interval of what it heard, amplified.
inline void forward_frame(span<const sample> heard, const link_state& link, span<sample> sent)
{
    const std::size_t interval = sent.size() / 2;
    std::fill_n(sent.data(), interval, 0);
    copy_finite(as_const_floats(heard.first(interval)), as_floats(sent.last(interval)).data());
    scale(sent.last(interval), relay_gain(link.path_gain, link.noise_density));
}

} // namespace gr::coop::dstbc
