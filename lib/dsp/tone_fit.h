#pragma once

#include "dsp/fft.h"

#include <optional>

namespace gr::coop {

//! A complex sinusoid. Its phase is that of `amplitude` at the first sample of a stretch.
struct tone {
    //! In cycles per sample.
    double frequency = 0;
    sample amplitude = 0;
};

using tones = std::vector<tone>;

//! Sets the amplitudes that explain most of a stretch, by least squares over all tones at once.
void fit_tones(span<const sample> stretch, tones& known);

//! For samples that start `offset` after the stretch to which the tones were fitted.
void subtract_tones(const tones& fitted, std::int64_t offset, span<sample> values);

/*!
 * Finds steady tones, such as a carrier's leakage or an interferer, under noise or a wideband
 * signal.
 *
 * It takes the strongest line of a periodogram, refines its frequency by maximum likelihood, takes
 * it out, and looks again. White noise alone has a line that passes in one stretch of about 1e8.
 */
class tone_finder
{
public:
    //! DC is among them.
    static constexpr int most_tones = 6;
    //! A line's power over the mean of all bins.
    static constexpr float usual_peak_to_average = 25;

    explicit tone_finder(int longest_stretch, float peak_to_average = usual_peak_to_average);

    //! A quick test, which is false only if no bin stands out.
    bool may_have_tone(span<const sample> spectrum) const;

    /*!
     * Adds those of at least `least_power` to `known`, which starts with DC, and fits them all.
     * Returns the energy that they leave.
     */
    double find(span<const sample> stretch, tones& known, double least_power);

private:
    double residue_of(span<const sample> stretch, tones& known);
    std::optional<double> strongest_line(int count, double least_power);
    void refine_last(span<const sample> stretch, tones& known);

    float d_peak_to_average;
    fft_pair d_fft;
    samples d_residue, d_spectrum;
};

} // namespace gr::coop
