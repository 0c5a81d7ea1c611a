#pragma once

#include <gnuradio/coop/mbofdm_format.h>

namespace gr::coop::mbofdm {

//! Checks and scales them, and fills in those that are empty.
mbofdm_sequences completed(mbofdm_sequences given);

} // namespace gr::coop::mbofdm
