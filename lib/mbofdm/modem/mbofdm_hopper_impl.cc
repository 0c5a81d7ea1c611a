#include <gnuradio/coop/mbofdm_hopper.h>

#include "dsp/samples_simd.h"
#include "mbofdm/modem/filter_bank.h"
#include "mbofdm/modem/packet_messages.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"
#include "stream/time_tags.h"

namespace gr::coop {
namespace {

class mbofdm_hopper_impl final : public mbofdm_hopper, public chunked_block
{
public:
    mbofdm_hopper_impl(const mbofdm_format& format, bool wide)
        : gr::block("mbofdm_hopper", complex_ports(),
                    complex_ports(wide ? 1 : length(format.bands()))),
          chunked_block(mbofdm::symbol_length,
                        mbofdm::symbol_length * (wide ? mbofdm::wide_factor : 1)),
          d_pattern(format.pattern()),
          d_bands(format.bands()),
          d_factor(wide ? mbofdm::wide_factor : 1)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        for (const auto& tag : chunk.tags[0]) {
            if (mbofdm::is_packet_tag(tag) && tag.offset != 0)
                d_warn.once(
                    "a packet starts inside a symbol; the stream must be made of whole symbols");
            d_symbol = mbofdm::is_packet_tag(tag) ? 0 : d_symbol;
            const int last = pmt::eq(tag.key, radio_key().tx_eob) ? d_factor - 1 : 0;
            for (int port = 0; port < length(chunk.outputs); ++port)
                tag_output(port, tag.offset * d_factor + last, tag);
        }
        const int band = d_pattern[std::exchange(d_symbol, (d_symbol + 1) % 6)];
        const auto symbol = chunk.input<sample>(mbofdm::symbol_length);
        const bool is_silent = first_beyond(as_const_floats(symbol), 0) == 2 * length(symbol);
        for (int port = 0; port < length(chunk.outputs); ++port) {
            auto* output = static_cast<sample*>(chunk.outputs[port]);
            if (is_silent || (d_factor == 1 && d_bands[port] != band))
                std::fill_n(output, d_factor * symbol.size(), 0);
            else if (d_factor == 1)
                std::copy_n(symbol.data(), symbol.size(), output);
            else
                d_merger.raise(symbol.data(), band, output);
        }
        return d_factor * chunk.length;
    }

    std::array<int, 6> d_pattern;
    std::vector<int> d_bands;
    int d_factor;
    int d_symbol = 0;
    mbofdm::band_merger d_merger;
};

} // namespace

mbofdm_hopper::sptr mbofdm_hopper::make(const mbofdm_format& format, bool wide)
{
    return gnuradio::make_block_sptr<mbofdm_hopper_impl>(format, wide);
}

} // namespace gr::coop
