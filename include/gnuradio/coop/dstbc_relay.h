#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/dstbc_format.h>

namespace gr::coop {

/*!
 * A fixed-gain relay. In each frame's second interval it sends what it heard in the first, over
 * sqrt(E_SR + N0). Both come from the `csi` tag of the link from `source` to `relay1`, which it
 * passes on. The gain follows the mean path gain, and not the fading.
 *
 * Input and output: complex samples.
 */
class COOP_API dstbc_relay : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<dstbc_relay>;

    static sptr make(const dstbc_format& format);
};

} // namespace gr::coop
