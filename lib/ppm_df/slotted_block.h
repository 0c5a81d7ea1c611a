#pragma once

#include "stream/chunked_block.h"
#include "stream/csi_tag.h"

#include <gnuradio/coop/ppm_df_format.h>

#include <optional>

namespace gr::coop::ppm_df {

//! The key of the source's tag, and the name of the ports that feed it back.
const pmt::pmt_t& alpha_key();

/*!
 * Takes a ppm-df waveform slot by slot, and keeps what its tags say. A frame's first sample comes
 * alone, because the source may wait for an answer to that sample's `csi`.
 */
class slotted_block : public chunked_block
{
protected:
    slotted_block(const ppm_df_format& format, int max_output);

    //! Each returns the number of items written. The first is for both parts of the silent slot.
    virtual int in_silent_slot(const chunk& chunk, bool starts_frame) = 0;
    virtual int in_slot(const chunk& chunk, int slot, int symbol) = 0;

    void restart_frame() override { d_place = -2; }

    const ppm_df_format d_format;
    link_states d_links;
    //! Of this frame, or of the last one that had a tag.
    std::optional<double> d_alpha;

private:
    int next_length() const final;
    int process(const chunk& chunk) final;

    //! -2 and -1 are the two parts of the silent slot.
    int d_place = -2;
};

} // namespace gr::coop::ppm_df
