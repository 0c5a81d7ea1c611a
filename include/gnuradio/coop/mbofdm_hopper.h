#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/mbofdm_format.h>

namespace gr::coop {

/*!
 * Moves each symbol to its band. The code starts anew at each `packet` tag.
 *
 * Input: complex samples at one band's rate. Output: the wide stream, 64 of its samples late, or
 * else one port for each of the format's bands.
 */
class COOP_API mbofdm_hopper : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<mbofdm_hopper>;

    static sptr make(const mbofdm_format& format, bool wide = true);
};

} // namespace gr::coop
