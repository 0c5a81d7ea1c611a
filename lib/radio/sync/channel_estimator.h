#pragma once

#include "dsp/fft.h"
#include "radio/training.h"

namespace gr::coop {

//! An impulse response over one period, for a sent amplitude of 1 before the back-off.
struct channel_estimate {
    samples taps;
    double noise_per_tap;
};

/*!
 * Least-squares channel estimation, from P periods of N samples of training with amplitude A.
 *
 * Adding the periods and the silent one after them makes the convolution cyclic (overlap-add). The
 * training's spectrum S is flat, so least squares is a correlation: H = Y conj(S) / (P A sqrt(N)).
 * It covers delays of up to a period, and leaves each tap the noise N0 (P + 1) / (N P^2 A^2).
 */
class channel_estimator
{
public:
    explicit channel_estimator(const frame_layout& layout);

    //! `received` starts with the P + 1 periods, and is overwritten.
    channel_estimate estimate(samples& received, int periods, const training_sequence& sequence,
                              double noise_density);

private:
    int d_period;
    double d_amplitude;
    fft_pair d_fft;
    samples d_spectrum;
};

//! Fades out the stretches of an estimate that hold little but noise, by a Wiener gain on 13 taps.
samples without_noise(const samples& taps, double noise_per_tap);

} // namespace gr::coop
