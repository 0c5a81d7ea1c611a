#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/mbofdm_format.h>

namespace gr::coop {

/*!
 * Undoes mbofdm_hopper, with the timing of its `packet` tags. mbofdm_receiver finds the timing
 * itself, and needs no de-hopper.
 *
 * Input: the wide stream, or one port for each of the format's bands. Output: complex samples at
 * one band's rate, with each `packet` tag where its packet starts.
 *
 * \param format, wide as in the hopper
 * \param delay of the channel between them, in a band's samples, from 0 to 120
 */
class COOP_API mbofdm_dehopper : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<mbofdm_dehopper>;

    static sptr make(const mbofdm_format& format, bool wide = true, int delay = 0);
};

} // namespace gr::coop
