#pragma once

#include <gnuradio/coop/api.h>

#include <string>
#include <vector>

namespace gr::coop {

/*!
 * An impulse-radio PPM waveform, shared by the blocks of one link.
 *
 * A symbol starts with M pulse positions, Tw = 0.5 ns apart, and is silent for the rest of its
 * time. The pulse has unit energy and lasts Tw. Times are those of the model: played at another
 * sample rate, the waveform is a scale model of itself.
 *
 * \param ppm the number of positions (M), from 2 to 64
 * \param pulse gaussian (standard deviation Tw / 6), or its derivatives monocycle and doublet
 * \param samples_per_pulse samples in Tw, from 4 to 64
 * \param symbol_ns a multiple of 0.5, from M / 2 + 2 to 1000
 * \param passband whether samples are complex
 */
class COOP_API ppm_format
{
public:
    explicit ppm_format(int ppm = 2, const std::string& pulse = "gaussian",
                        int samples_per_pulse = 4, double symbol_ns = 100, bool passband = false);

    int ppm() const { return d_ppm; }
    bool passband() const { return d_passband; }
    const std::vector<float>& pulse_samples() const { return d_pulse_samples; }
    int samples_per_pulse() const { return static_cast<int>(d_pulse_samples.size()); }
    int samples_per_symbol() const { return d_samples_per_symbol; }
    //! The model's sample rate in Hz, which uwb_fading() needs.
    double sample_rate() const;
    //! The length of a Rake's output vector. Refuses more fingers than a symbol holds.
    int rake_outputs(int fingers) const;

protected:
    friend class ppm_df_format;
    void make_passband() { d_passband = true; }

private:
    int d_ppm;
    bool d_passband;
    std::vector<float> d_pulse_samples;
    int d_samples_per_symbol;
};

} // namespace gr::coop
