#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/ppm_format.h>

namespace gr::coop {

/*!
 * Turns pulse amplitudes into a waveform.
 *
 *     x(t) = sum_m a[m] w(t - m Tw)
 *
 * Input: one vector a of M floats for each symbol. Values that are not finite count as zero.
 * Output: format.samples_per_symbol() samples for each, float, or complex for a passband format.
 *
 * \param format the waveform
 */
class COOP_API pulse_shaper : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<pulse_shaper>;

    static sptr make(const ppm_format& format);
};

} // namespace gr::coop
