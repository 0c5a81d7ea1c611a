#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/mbofdm_format.h>
#include <gnuradio/coop/radio_format.h>

namespace gr::coop::mbofdm {

//! One of the two halves of mbofdm_receiver, which run on a core each.
class receiver_half : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<receiver_half>;

    virtual node_statistics statistics() const = 0;
};

receiver_half::sptr make_demodulator(const mbofdm_format& format, bool wide, int antennas);
receiver_half::sptr make_decoder(const mbofdm_format& format);

} // namespace gr::coop::mbofdm
