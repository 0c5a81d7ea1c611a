#pragma once

#include "dsp/fft.h"
#include "dsp/sample_history.h"
#include "dsp/tone_fit.h"
#include "radio/frame_layout.h"
#include "radio/training.h"

namespace gr::coop {

/*!
 * Looks for the preamble, one period at a time.
 *
 * Each period, less its mean, is correlated with the chirp at every delay. The last four are added
 * for each of eight carrier offsets. The test is the share of all the energy that falls in a window
 * of an eighth of the delays. In white noise of any power that share has a beta distribution, which
 * gives the threshold. A tone spreads evenly over the delays, so it cannot pass, but it would hide
 * a preamble. Tones are therefore taken out first.
 */
class preamble_detector
{
public:
    //! The most that white noise passes the test, for each period.
    static constexpr double false_alarm_rate = 1e-4;

    //! The preamble's start, to within a window, and its offset less a whole number of FFT bins.
    struct detection {
        std::int64_t time;
        double frequency;
    };

    explicit preamble_detector(const frame_layout& layout, double false_alarms = false_alarm_rate);

    void restart(std::int64_t time);

    //! Goes on until it has a detection, or needs more samples.
    std::optional<detection> search(const sample_history& history);

    //! No later detection will be before this time.
    std::int64_t searched_to() const { return d_next - 10 * d_period; }

private:
    static constexpr int periods = frame_layout::preamble_periods;

    static constexpr int window_steps = 32;

    //! A period by delay and, by lag, its inner products with earlier ones in each step of delays.
    struct correlated_period {
        samples by_delay;
        std::array<std::array<sample, window_steps>, periods> products{};
    };

    struct candidate {
        std::int64_t time;
        double strength;
        int age;
    };

    void correlate(const sample_history& history, std::int64_t time, samples& by_delay);
    void remove_tones();
    void take_period(const sample_history& history);
    void test_last_periods();
    void test_windows(const std::array<float, window_steps>& energies);
    detection refine(const sample_history& history, std::int64_t rough_time);

    int d_period;
    int d_window;
    bool d_shared_clock;
    double d_threshold;
    fft_pair d_fft;
    training_sequence d_chirp;
    tone_finder d_tone_finder;
    tones d_tones;
    int d_tones_age = 0;
    samples d_scratch, d_spectrum;
    std::vector<samples> d_windows;
    //! Oldest first.
    std::array<correlated_period, periods> d_recent;
    std::int64_t d_next = 0;
    std::optional<candidate> d_best;
};

} // namespace gr::coop
