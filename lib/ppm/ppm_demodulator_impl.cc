#include <gnuradio/coop/ppm_demodulator.h>

#include "ppm/ppm_detector.h"
#include "stream/chunked_block.h"
#include "stream/csi_tag.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class ppm_demodulator_impl final : public ppm_demodulator, public chunked_block
{
public:
    ppm_demodulator_impl(int ppm, int rake_outputs)
        : gr::block("ppm_demodulator", float_ports(rake_outputs), byte_ports()),
          chunked_block(1, 1),
          d_ppm(ppm),
          d_rake_outputs(rake_outputs),
          d_detector(ppm, rake_outputs)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        forward_tags(chunk);
        for (const auto& link : read_csi(chunk.tags[0], d_warn)) {
            if (length(link.response) != d_rake_outputs * d_ppm) {
                d_warn.once("ignoring " + link.name() + ": it is not from a Rake of this size");
                continue;
            }
            store_link(d_links, link);
            d_detector.set_channel(d_links);
        }
        chunk.output<std::uint8_t>(1)[0] = d_detector.decide(chunk.input<float>(d_rake_outputs));
        return 1;
    }

    int d_ppm;
    int d_rake_outputs;
    ppm_detector d_detector;
    link_states d_links;
};

} // namespace

ppm_demodulator::sptr ppm_demodulator::make(const ppm_format& format, int fingers)
{
    return gnuradio::make_block_sptr<ppm_demodulator_impl>(format.ppm(),
                                                           format.rake_outputs(fingers));
}

} // namespace gr::coop
