#pragma once

#include "af_stbc/matrices.h"
#include "af_stbc/protocol.h"
#include "dsp/span.h"

#include <gnuradio/coop/af_stbc_format.h>

namespace gr::coop::af_stbc {

/*!
 * sqrt(P) Psi H^T, from a relay's Rake outputs to the amplitudes that it sends. It has no columns
 * if the link from the source is unknown. Relays count from 0.
 */
matrix relay_gain(const protocol& plan, int relay, const link_states& links, int ppm);

//! Checks the number that a user gives a relay, and counts it from 0.
int relay_index(const af_stbc_format& format, int relay);

//! What a relay does between its Rake and its pulse shaper.
class relay
{
public:
    relay(const af_stbc_format& format, int index, int codewords);

    void set_channel(const link_states& links);

    //! Takes the Rake outputs of consecutive codewords in a slot that the relay listens to.
    void listen(int slot, int first_codeword, const signals& outputs);

    //! The amplitudes that it sends in a slot, for all codewords. Null if it is silent.
    const signals* sends(int slot) const;

private:
    const protocol& d_plan;
    int d_index;
    int d_ppm;
    signals d_gain;
    //! Amplified already, by the slot in which it was heard.
    std::vector<signals> d_heard;
};

} // namespace gr::coop::af_stbc
