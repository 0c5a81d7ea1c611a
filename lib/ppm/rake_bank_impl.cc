#include <gnuradio/coop/rake_bank.h>

#include "dsp/constants.h"
#include "ppm/pulse.h"
#include "ppm/rake.h"
#include "stream/chunked_block.h"
#include "stream/csi_tag.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class rake_bank_impl final : public rake_bank, public chunked_block
{
public:
    rake_bank_impl(const ppm_format& format, int fingers, const std::string& kind)
        : gr::block("rake_bank", float_ports(floats_per_sample(format.passband())),
                    float_ports(format.rake_outputs(fingers))),
          chunked_block(format.samples_per_symbol(), 1),
          d_rake(format, fingers, kind),
          d_symbol_floats(floats_per_symbol(format))
    {
    }

private:
    int process(const chunk& chunk) override
    {
        for (const auto& tag : chunk.tags[0]) {
            if (!is_csi(tag))
                tag_output(0, 0, tag);
            else if (tag.offset != 0)
                d_warn.once("a csi tag came inside a symbol; a channel's frame_length must be a "
                            "whole number of symbols");
        }
        follow(read_csi(chunk.tags[0], d_warn));
        d_rake.correlate(chunk.input<float>(d_symbol_floats),
                         chunk.output<float>(d_rake.outputs()));
        return 1;
    }

    void follow(const link_states& news)
    {
        bool changed = false;
        for (const auto& link : news) {
            // A link that has a response ended at a relay's Rake, and is only passing through.
            if (link.response.empty()) {
                store_link(d_links, link);
                changed = true;
            } else {
                tag_output(0, 0, csi_tag(link));
            }
        }
        if (!changed)
            return;
        d_rake.lock(d_links);
        for (const auto& link : d_links)
            tag_output(0, 0, csi_tag(link));
    }

    rake d_rake;
    int d_symbol_floats;
    link_states d_links;
};

} // namespace

rake_bank::sptr rake_bank::make(const ppm_format& format, int fingers, const std::string& rake)
{
    return gnuradio::make_block_sptr<rake_bank_impl>(format, fingers, rake);
}

} // namespace gr::coop
