#pragma once

#include "dsp/link_state.h"
#include "dsp/span.h"

#include <gnuradio/coop/ppm_format.h>

#include <optional>

namespace gr::coop {

//! The kernel of rake_bank, whose header gives the model.
class rake
{
public:
    rake(const ppm_format& format, int fingers, const std::string& kind);

    int outputs() const { return d_outputs; }
    int finger_width() const { return d_format.ppm() * d_format.samples_per_pulse(); }
    //! In samples from the start of the symbol.
    const std::vector<int>& delays() const { return d_delays; }
    //! Later taps of a link cannot reach any finger.
    int taps_in_reach(int first_arrival) const;

    /*!
     * Places the fingers for the links from `wanted`, or for all of them, and then fills in the
     * response of each link.
     */
    void lock(link_states& links, std::optional<std::string_view> wanted = {});

    void correlate(span<const float> symbol, span<float> outputs) const;

private:
    std::complex<float> pulse_response(const link_state& link, int delay) const;
    void add_finger_energies(const link_state& link, std::vector<float>& energies) const;
    void fill_response(link_state& link) const;

    ppm_format d_format;
    int d_outputs;
    bool d_selective;
    std::vector<int> d_delays;
    //! Of the pulse, from lag 1 - samples_per_pulse.
    std::vector<float> d_autocorrelation;
};

//! The `count` places, at least `width` apart, whose scores have the largest sum.
std::vector<int> best_spaced_places(span<const float> scores, int count, int width);

} // namespace gr::coop
