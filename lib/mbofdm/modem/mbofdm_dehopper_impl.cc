#include <gnuradio/coop/mbofdm_dehopper.h>

#include "dsp/require.h"
#include "mbofdm/modem/band_input.h"
#include "mbofdm/modem/packet_messages.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class mbofdm_dehopper_impl final : public mbofdm_dehopper, public chunked_block
{
public:
    mbofdm_dehopper_impl(const mbofdm_format& format, bool wide, int delay)
        : gr::block("mbofdm_dehopper", complex_ports(wide ? 1 : length(format.bands())),
                    complex_ports()),
          chunked_block(mbofdm::symbol_length * (wide ? mbofdm::wide_factor : 1),
                        mbofdm::symbol_length),
          d_pattern(format.pattern()),
          d_input(format.bands(), 1, wide),
          d_read(wide ? -mbofdm::band_splitter::step : 0),
          d_ringing(wide ? mbofdm::filter_delay : 0),
          d_switch(in_range("delay", delay, 0, 120) + d_ringing - d_read)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        const int last_band = d_pattern[d_symbol];
        d_symbol = (d_symbol + 1) % 6;
        for (const auto& tag : chunk.tags[0]) {
            if (mbofdm::is_packet_tag(tag)) {
                d_symbol = 0;
                tag_output(0, d_switch + d_ringing, tag);
            }
        }
        d_input.append(chunk.inputs, 0, mbofdm::symbol_length * d_input.oversampling());
        const auto output = chunk.output<sample>(mbofdm::symbol_length);
        std::copy_n(d_input.at(0, last_band, d_read), d_switch, output.data());
        std::copy_n(d_input.at(0, d_pattern[d_symbol], d_read + d_switch),
                    length(output) - d_switch, &output[d_switch]);
        d_read += length(output);
        d_input.forget_before(d_read);
        return length(output);
    }

    std::array<int, 6> d_pattern;
    mbofdm::band_input d_input;
    //! It stays behind the splitter, which works in steps.
    std::int64_t d_read;
    //! A symbol's filter rings for this long before it.
    int d_ringing;
    //! Where in each output symbol the band changes.
    int d_switch;
    int d_symbol = 5;
};

} // namespace

mbofdm_dehopper::sptr mbofdm_dehopper::make(const mbofdm_format& format, bool wide, int delay)
{
    return gnuradio::make_block_sptr<mbofdm_dehopper_impl>(format, wide, delay);
}

} // namespace gr::coop
