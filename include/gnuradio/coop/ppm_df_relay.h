#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/ppm_df_format.h>

namespace gr::coop {

/*!
 * The threshold relay of a ppm-df network.
 *
 *     y[m] = integral over Ti of r(t) g_sr(t - m slot)
 *
 * It takes a symbol's slots in turn. After the first whose y reaches half of what a pulse would
 * give, it sends a pulse of energy 1 - alpha in the next slot. If none does, it stays silent.
 *
 * Input: the waveform from the source, with its `alpha` tags and the `csi` of a link from source to
 * relay1. Without them it stays silent, with a warning. Values that are not finite count as zero.
 * Output: its own waveform, equally long, with those tags.
 *
 * \param format the waveform and frame, which must not be direct
 */
class COOP_API ppm_df_relay : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<ppm_df_relay>;

    static sptr make(const ppm_df_format& format);
};

} // namespace gr::coop
