#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/dstbc_format.h>

namespace gr::coop {

/*!
 * The source of a distributed Alamouti network: it codes and maps symbols, and forms their blocks.
 *
 * Input: one symbol a byte. Output: complex samples, a frame at a time. Zeros fill the last frame.
 */
class COOP_API dstbc_encoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<dstbc_encoder>;

    static sptr make(const dstbc_format& format);
};

} // namespace gr::coop
