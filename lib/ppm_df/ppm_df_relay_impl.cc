#include <gnuradio/coop/ppm_df_relay.h>

#include "dsp/constants.h"
#include "ppm/pulse.h"
#include "ppm_df/correlator.h"
#include "ppm_df/slotted_block.h"
#include "ppm_df/threshold_relay.h"
#include "stream/ports.h"

#include <stdexcept>

namespace gr::coop {
namespace {

class ppm_df_relay_impl final : public ppm_df_relay, public ppm_df::slotted_block
{
public:
    explicit ppm_df_relay_impl(const ppm_df_format& format)
        : gr::block("ppm_df_relay", float_ports(floats_per_sample(format.passband())),
                    float_ports(floats_per_sample(format.passband()))),
          slotted_block(format, format.samples_per_slot()),
          d_correlator(format),
          d_relay(format.ppm(), format.symbols_per_frame())
    {
    }

private:
    int in_silent_slot(const chunk& chunk, bool /*starts_frame*/) override
    {
        forward_tags(chunk);
        shape_symbol(d_format.slot(), {}, chunk.output<float>(floats_per_symbol(d_format.slot())));
        return chunk.length;
    }

    int in_slot(const chunk& chunk, int slot, int symbol) override
    {
        forward_tags(chunk);
        const double alpha = d_alpha.value_or(1);
        if (slot == 0 && symbol == 0) {
            const link_state* link =
                expect_link(d_links, ppm_df::source, ppm_df::relay_name, d_warn);
            d_correlator.set_channel(link, link == nullptr ? 0 : link->first_arrival);
            d_relay.start_frame(alpha, d_correlator.energy());
        }
        const int floats = floats_per_symbol(d_format.slot());
        const std::array amplitude{
            d_relay.sends(slot, symbol) ? static_cast<float>(std::sqrt(1 - alpha)) : 0};
        shape_symbol(d_format.slot(), amplitude, chunk.output<float>(floats));
        if (d_relay.listens(slot, symbol))
            d_relay.listen(slot, symbol, d_correlator.correlate(chunk.input<float>(floats)));
        return chunk.length;
    }

    ppm_df::correlator d_correlator;
    ppm_df::threshold_relay d_relay;
};

} // namespace

ppm_df_relay::sptr ppm_df_relay::make(const ppm_df_format& format)
{
    if (format.direct())
        throw std::invalid_argument("a relay's format must not be direct");
    return gnuradio::make_block_sptr<ppm_df_relay_impl>(format);
}

} // namespace gr::coop
