#pragma once

#include "dsp/span.h"
#include "ppm_df/channel_gains.h"

#include <string>
#include <vector>

namespace gr::coop::ppm_df {

//! What the destination's two correlators give in one slot.
struct slot_outputs {
    float direct = 0;
    float from_relay = 0;
};

//! The decisions of ppm_df_destination, whose header gives the model.
class combiner
{
public:
    combiner(int ppm, const std::string& kind);

    void set_channel(const channel_gains& gains, double alpha);

    //! From a symbol's ppm + 1 slots.
    int decide(span<const slot_outputs> slots);

private:
    double log_likelihood(span<const slot_outputs> slots, int sent);

    int d_ppm;
    bool d_maximum_likelihood;
    channel_gains d_gains;
    double d_source_amplitude = 0;
    double d_relay_amplitude = 0;
    double d_log_mistake = 0;
    double d_log_success = 0;
    std::vector<double> d_terms;
};

} // namespace gr::coop::ppm_df
