#pragma once

#include "af_stbc/matrices.h"
#include "dsp/span.h"

#include <gnuradio/coop/af_stbc_format.h>

namespace gr::coop::af_stbc {

//! The kernel of af_stbc_encoder, whose header gives the model.
class encoder
{
public:
    explicit encoder(const af_stbc_format& format);

    //! Turns a frame's symbols into M amplitudes each, in the frame's order.
    void encode(span<const std::uint8_t> symbols, span<float> amplitudes);

private:
    int d_ppm;
    int d_slots;
    signals d_generator;
    Eigen::VectorXf d_codeword;
};

} // namespace gr::coop::af_stbc
