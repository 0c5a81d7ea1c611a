#pragma once

#include "stream/warnings.h"

#include <gnuradio/block.h>

namespace gr::coop {

/*!
 * For a block's stop(). GNU Radio makes each buffer's size its upper limit, and at the next start
 * would then pass over the large buffer that the block has asked for.
 */
void keep_large_buffers(gr::block& block);

/*!
 * A block that goes on after its flowgraph has started again. Both unlock() and a start() after
 * stop() empty every buffer, so all blocks must then begin at the start of a frame.
 */
class restartable_block : virtual public gr::block
{
public:
    bool start() final;
    bool stop() final;

protected:
    restartable_block() { set_tag_propagation_policy(TPP_DONT); }

    //! The streams are new: forget any frame or packet that is half done.
    virtual void begin_anew() = 0;

    warnings d_warn{d_logger};

private:
    bool d_has_run = false;
};

} // namespace gr::coop
