#pragma once

#include "channel/network_model.h"
#include "sim/symbol_link.h"

#include <gnuradio/coop/ppm_df_format.h>

#include <map>

namespace gr::coop::ppm_df {

//! A whole network. The names are those of the blocks' parameters.
struct network_settings {
    ppm_df_format format;
    double alpha = 0.8;
    std::string allocation = "fixed";
    std::string combiner = "paper";
    network_model model;
};

//! The network as the `kernel` engine runs it.
COOP_API std::shared_ptr<symbol_link> make_kernel_link(const network_settings& settings);

//! A baseline: decode-and-forward in two whole symbols.
COOP_API std::shared_ptr<symbol_link> make_half_rate_link(const network_settings& settings);

//! Each symbol's error rate by the formulas `printed` and `corrected`, over the first trials'
//! channels.
COOP_API std::map<std::string, std::vector<double>> theory(const network_settings& settings,
                                                           std::uint64_t trials);

} // namespace gr::coop::ppm_df
