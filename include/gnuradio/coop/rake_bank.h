#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/ppm_format.h>

namespace gr::coop {

/*!
 * A Rake correlator bank: L fingers, each with a correlator for each of the M positions.
 *
 *     z[l M + m] = integral of y(t) w(t - delay[l] - m Tw)
 *
 * A partial Rake puts finger l at l M Tw after the first arrival. A selective one takes the L
 * delays that together collect the most energy from all the links it hears. Fingers never overlap,
 * so white noise stays white. In passband each finger counts as two: its real part, then its
 * imaginary part. Outputs that are not finite become zero.
 *
 * Fingers move when a `csi` tag comes, and start at delay 0. Each tag leaves with its `response`
 * added: the matrix H for which z = H a + noise.
 *
 * Input: the waveform. Output: a vector of format.rake_outputs(fingers) floats for each symbol.
 *
 * \param format the waveform
 * \param fingers L, from 1 to 64, and no more than fit in a symbol
 * \param rake partial or selective
 */
class COOP_API rake_bank : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<rake_bank>;

    static sptr make(const ppm_format& format, int fingers = 5,
                     const std::string& rake = "partial");
};

} // namespace gr::coop
