#pragma once

#include <gnuradio/coop/api.h>

#include <string>
#include <vector>

namespace gr::coop {

/*! The instruction sets that both this CPU and this build have, fastest first. */
COOP_API std::vector<std::string> instruction_sets();

/*! The instruction set in use: the fastest, unless another was set. */
COOP_API std::string instruction_set();

/*!
 * Makes the module's own vector kernels use one of instruction_sets(), in the whole process.
 * Call it while no flowgraph runs. Results agree between sets to rounding. VOLK and FFTW choose
 * for themselves.
 */
COOP_API void set_instruction_set(const std::string& name);

} // namespace gr::coop
