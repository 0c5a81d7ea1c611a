#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/noncoherent_format.h>

namespace gr::coop {

/*!
 * A relay that applies its matrix B to what it heard in the first stage, and knows no channel.
 *
 *     t = B r / sqrt(n (1 + N0))
 *
 * Where the code says so, it conjugates r, and its pilot too. It forwards the pilot in its own
 * turn.
 *
 * Input: complex samples; those that are not finite count as zero. Output: as many. Tags stop here.
 *
 * \param format the code and frame, which must not be colocated
 * \param relay from 1 to n
 * \param noise_density its own N0, which sets its gain, from 0 to 1e12
 */
class COOP_API noncoherent_relay : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<noncoherent_relay>;

    static sptr make(const noncoherent_format& format, int relay = 1, double noise_density = 0);

    virtual void set_noise_density(double noise_density) = 0;
};

} // namespace gr::coop
