#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/dstbc_format.h>

namespace gr::coop {

/*!
 * Decouples the two blocks of each codeword with the matched filter of Alamouti's code. For tr it
 * filters in the time domain; for sc and ofdm it combines in the frequency domain.
 *
 * Input: complex samples, with `csi` tags for the links between `source`, `relay1` and
 * `destination`. Output: N values for each block, in the waveform's domain, with the same tags.
 */
class COOP_API dstbc_combiner : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<dstbc_combiner>;

    static sptr make(const dstbc_format& format);
};

} // namespace gr::coop
