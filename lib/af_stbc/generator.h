#pragma once

#include "af_stbc/matrices.h"

#include <gnuradio/coop/af_stbc_format.h>

namespace gr::coop::af_stbc {

/*!
 * The code as a KM x KM matrix, from its K symbols, stacked as unit vectors, to the stacked
 * slots X_1 .. X_K. It has the format's scaling, but not the power P.
 */
matrix generator(const af_stbc_format& format);

//! Of what some of a generator's rows send, over uniform symbols.
double mean_energy(const matrix& rows, int ppm);

} // namespace gr::coop::af_stbc
