#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/dstbc_format.h>

namespace gr::coop {

/*!
 * Equalises and decides the blocks that dstbc_combiner has decoupled, and decodes any TCM.
 *
 * mmse weights each bin by its own noise. mlse takes the noise to be white, with the same power.
 *
 * Input: the combiner's output. Output: one symbol a byte. The message port `points` gives each
 * frame's equalised points as a PDU; after mlse they are those from which its decisions' ISI is
 * taken.
 */
class COOP_API dstbc_equalizer : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<dstbc_equalizer>;

    static sptr make(const dstbc_format& format);
};

} // namespace gr::coop
