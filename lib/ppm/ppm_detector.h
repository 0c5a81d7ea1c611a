#pragma once

#include "dsp/link_state.h"
#include "dsp/span.h"

namespace gr::coop {

//! The kernel of ppm_demodulator, whose header gives the model.
class ppm_detector
{
public:
    ppm_detector(int ppm, int rake_outputs);

    //! Each link's response has rake_outputs rows.
    void set_channel(const link_states& links);

    int decide(span<const float> outputs) const;

private:
    int d_ppm;
    std::vector<float> d_response;
};

} // namespace gr::coop
