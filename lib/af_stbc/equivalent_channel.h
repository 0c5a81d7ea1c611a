#pragma once

#include "af_stbc/matrices.h"
#include "af_stbc/protocol.h"

namespace gr::coop::af_stbc {

/*!
 * The destination's Rake outputs for one codeword, stacked over the slots:
 *
 *     z = signal u + relay_noise v + n
 *
 * u is what the source encodes, v is white with unit variance, and n has noise_variance.
 */
struct equivalent_channel {
    matrix signal;
    matrix relay_noise;
    double noise_variance;
};

//! Keeps the covariance invertible on a link without noise.
equivalent_channel with_noise_floor(equivalent_channel channel);

//! Follows the protocol slot by slot. `code` turns u into the stacked slots X_1 .. X_K.
equivalent_channel propagate(const protocol& plan, const matrix& code, const link_states& links,
                             int rake_outputs);

/*!
 * C^-1 signal, for the covariance C of all the noise. With several `groups` of rows, the
 * correlation between groups is ignored.
 */
matrix weight_by_noise(const equivalent_channel& channel, int groups);

} // namespace gr::coop::af_stbc
