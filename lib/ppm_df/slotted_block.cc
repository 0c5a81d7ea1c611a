#include "ppm_df/slotted_block.h"

namespace gr::coop::ppm_df {

const pmt::pmt_t& alpha_key()
{
    static const pmt::pmt_t key = pmt::intern("alpha");
    return key;
}

slotted_block::slotted_block(const ppm_df_format& format, int max_output)
    : chunked_block(format.samples_per_slot(), max_output), d_format(format)
{
}

int slotted_block::next_length() const
{
    return d_place == -2 ? 1 : d_format.samples_per_slot() - (d_place == -1 ? 1 : 0);
}

int slotted_block::process(const chunk& chunk)
{
    for (const auto& tag : chunk.tags[0]) {
        if (pmt::eq(tag.key, alpha_key()) && pmt::is_real(tag.value) &&
            pmt::to_double(tag.value) > 0 && pmt::to_double(tag.value) <= 1)
            d_alpha = pmt::to_double(tag.value);
    }
    for (const auto& link :
         read_frame_csi(chunk.tags[0], d_place == -2, d_format.samples_per_frame(), d_warn))
        store_link(d_links, link);
    if (d_place == 0 && !d_alpha)
        d_warn.once("no alpha tag has come from a ppm_df_source, so the source is taken to have "
                    "all the energy");

    const int symbols = d_format.symbols_per_frame();
    const int written = d_place < 0 ? in_silent_slot(chunk, d_place == -2)
                                    : in_slot(chunk, d_place / symbols, d_place % symbols);
    d_place = d_place + 1 == d_format.slots() * symbols ? -2 : d_place + 1;
    return written;
}

} // namespace gr::coop::ppm_df
