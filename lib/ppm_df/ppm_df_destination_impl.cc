#include <gnuradio/coop/ppm_df_destination.h>

#include "dsp/constants.h"
#include "ppm/pulse.h"
#include "ppm_df/combiner.h"
#include "ppm_df/correlator.h"
#include "ppm_df/power_allocation.h"
#include "ppm_df/slotted_block.h"
#include "stream/metadata.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class ppm_df_destination_impl final : public ppm_df_destination, public ppm_df::slotted_block
{
public:
    ppm_df_destination_impl(const ppm_df_format& format, const std::string& combiner,
                            const std::string& allocation)
        : gr::block("ppm_df_destination", float_ports(floats_per_sample(format.passband())),
                    byte_ports()),
          slotted_block(format, 1),
          d_bank(format),
          d_combiner(format.ppm(), combiner),
          d_allocation(ppm_df::allocation_named(allocation)),
          d_outputs(format.symbols_per_frame() * (format.ppm() + 1))
    {
        message_port_register_out(ppm_df::alpha_key());
    }

private:
    void restart_frame() override
    {
        slotted_block::restart_frame();
        d_frame = 0;
    }

    int in_silent_slot(const chunk& /*chunk*/, bool starts_frame) override
    {
        if (!starts_frame)
            return 0;
        expect_link(d_links, ppm_df::source, ppm_df::destination, d_warn);
        if (!d_format.direct()) {
            expect_link(d_links, ppm_df::source, ppm_df::relay_name, d_warn);
            expect_link(d_links, ppm_df::relay_name, ppm_df::destination, d_warn);
        }
        d_bank.set_channel(d_links);
        if (d_allocation != ppm_df::allocation::fixed) {
            const double alpha = best_alpha(d_allocation, d_format.ppm(), d_bank.gains());
            metadata message;
            message.add("frame", pmt::from_uint64(d_frame)).add("alpha", pmt::from_double(alpha));
            message_port_pub(ppm_df::alpha_key(), message.dictionary());
        }
        ++d_frame;
        return 0;
    }

    int in_slot(const chunk& chunk, int slot, int symbol) override
    {
        if (slot == 0 && symbol == 0)
            d_combiner.set_channel(d_bank.gains(), d_alpha.value_or(1));
        const auto samples = chunk.input<float>(floats_per_symbol(d_format.slot()));
        const auto slots =
            span(d_outputs).subspan(symbol * (d_format.ppm() + 1), d_format.ppm() + 1);
        slots[slot] = {d_bank.direct().correlate(samples), d_bank.from_relay().correlate(samples)};
        if (slot + 1 < d_format.slots())
            return 0;
        chunk.output<std::uint8_t>(1)[0] = d_combiner.decide(slots);
        return 1;
    }

    ppm_df::correlator_bank d_bank;
    ppm_df::combiner d_combiner;
    ppm_df::allocation d_allocation;
    std::uint64_t d_frame = 0;
    //! By symbol, then by slot.
    std::vector<ppm_df::slot_outputs> d_outputs;
};

} // namespace

ppm_df_destination::sptr ppm_df_destination::make(const ppm_df_format& format,
                                                  const std::string& combiner,
                                                  const std::string& allocation)
{
    return gnuradio::make_block_sptr<ppm_df_destination_impl>(format, combiner, allocation);
}

} // namespace gr::coop
