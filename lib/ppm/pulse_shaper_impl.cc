#include <gnuradio/coop/pulse_shaper.h>

#include "dsp/constants.h"
#include "ppm/pulse.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class pulse_shaper_impl final : public pulse_shaper, public chunked_block
{
public:
    explicit pulse_shaper_impl(const ppm_format& format)
        : gr::block("pulse_shaper", float_ports(format.ppm()),
                    float_ports(floats_per_sample(format.passband()))),
          chunked_block(1, format.samples_per_symbol()),
          d_format(format)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        forward_tags(chunk);
        shape_symbol(d_format, chunk.input<float>(d_format.ppm()),
                     chunk.output<float>(floats_per_symbol(d_format)));
        return d_format.samples_per_symbol();
    }

    ppm_format d_format;
};

} // namespace

pulse_shaper::sptr pulse_shaper::make(const ppm_format& format)
{
    return gnuradio::make_block_sptr<pulse_shaper_impl>(format);
}

} // namespace gr::coop
