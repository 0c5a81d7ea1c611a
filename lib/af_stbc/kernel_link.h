#pragma once

#include "sim/symbol_link.h"

#include <gnuradio/coop/af_stbc_decoder.h>
#include <gnuradio/coop/fading_model.h>

namespace gr::coop::af_stbc {

//! A whole network. The names are those of the blocks' parameters.
struct network_settings {
    af_stbc_format format;
    int fingers = 5;
    std::string rake = "partial";
    std::string whitening = "joint";
    int search_budget = af_stbc_decoder::default_search_budget;
    fading_model::sptr fading;
    fading_model::sptr loop;
    double rho_sr = 1;
    double rho_rd = 1;
    double rho_loop = 1;
    double rho_rr = 1;
    double noise_density = 0;
    std::uint64_t seed = 1;
};

//! The network as the `kernel` engine runs it.
COOP_API std::shared_ptr<symbol_link> make_kernel_link(const network_settings& settings);

} // namespace gr::coop::af_stbc
