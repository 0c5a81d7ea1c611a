#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/api.h>

namespace gr::coop {

/*!
 * What all nodes together spend on a frame that every relay forwards, at a high SNR and without
 * self-interference. Energies are means over data and fades, and come before the back-off.
 */
struct air_budget {
    //! From one frame to the next.
    double samples = 0;
    //! Those in which any node sends data, without prefixes.
    double data_samples = 0;
    double data_energy = 0;
    //! Of all else that is sent: preambles, pilots, headers, prefixes and feedback.
    double training_energy = 0;
};

//! The node that keeps a network's time, and so knows its frames.
class time_keeper
{
public:
    virtual ~time_keeper() = default;
    virtual air_budget budget() const = 0;
};

COOP_API air_budget budget_of(const block_sptr& time_keeping_node);

} // namespace gr::coop
