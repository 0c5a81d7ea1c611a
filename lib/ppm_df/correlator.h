#pragma once

#include "dsp/link_state.h"
#include "dsp/span.h"
#include "ppm_df/channel_gains.h"

#include <gnuradio/coop/ppm_df_format.h>

namespace gr::coop::ppm_df {

//! Correlates a slot with a link's answer to one pulse (g), over the integration time.
class correlator
{
public:
    explicit correlator(const ppm_df_format& format);

    //! A null link gives zeros. Integration starts where the pulse starts at tap `first_arrival`.
    void set_channel(const link_state* link, int first_arrival, double scale = 1);

    float correlate(span<const float> slot) const;
    //! With another whose integration starts `lag` samples later.
    double inner_product(const correlator& other, int lag = 0) const;
    double energy() const { return inner_product(*this); }

private:
    ppm_df_format d_format;
    int d_start = 0;
    std::vector<float> d_response;
};

//! The destination's two correlators, and the gains of the whole network.
class correlator_bank
{
public:
    explicit correlator_bank(const ppm_df_format& format);

    //! Links that are missing count as broken.
    void set_channel(const link_states& links);

    const channel_gains& gains() const { return d_gains; }
    const correlator& direct() const { return d_direct; }
    const correlator& from_relay() const { return d_from_relay; }

private:
    correlator d_direct;
    correlator d_from_relay;
    correlator d_to_relay;
    channel_gains d_gains;
};

} // namespace gr::coop::ppm_df
