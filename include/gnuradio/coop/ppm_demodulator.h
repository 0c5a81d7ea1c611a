#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/ppm_format.h>

namespace gr::coop {

/*!
 * Decides PPM symbols from the outputs z of a Rake.
 *
 * With a `csi` tag that gives the response H, it picks the m that minimises |z - H e_m|, which is
 * maximum likelihood. The responses of several links add. Until a tag comes it picks the largest
 * output of the first finger, so it also undoes the modulator. Values that are not finite count
 * as zero.
 *
 * Input: vectors of format.rake_outputs(fingers) floats. Output: one byte for each.
 *
 * \param format the waveform
 * \param fingers as in the Rake before it
 */
class COOP_API ppm_demodulator : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<ppm_demodulator>;

    static sptr make(const ppm_format& format, int fingers = 5);
};

} // namespace gr::coop
