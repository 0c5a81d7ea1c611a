#pragma once

#include "radio/sync/channel_estimator.h"

namespace gr::coop {

/*!
 * A link's mean power gain, for a fixed-gain relay that was not told its path loss.
 *
 * Each frame gives the mean of |H|^2, less the estimate's noise, over the half of the band that
 * data of two samples a symbol fill. The first 64 frames are averaged, and later ones exponentially
 * with that time constant, so that the gain follows a moved antenna but not the fading.
 */
class mean_gain_estimator
{
public:
    static constexpr int remembered_frames = 64;

    //! Takes `gain_db` from a relay's parameters. Without it, frame 1 has no loss.
    mean_gain_estimator(const frame_layout& layout, std::optional<double> gain_db);

    void add(const channel_estimate& channel);
    //! Like a channel estimate's, it includes the back-off.
    double power_gain() const { return d_power_gain; }
    //! What makes up for the path loss.
    double gain_db() const { return 10 * std::log10(d_lossless / d_power_gain); }

private:
    bool d_is_given;
    double d_lossless;
    double d_power_gain;
    int d_frames = 0;
    fft_pair d_fft;
    samples d_taps, d_spectrum;
};

} // namespace gr::coop
