#include <gnuradio/coop/dstbc_relay.h>

#include "dstbc/relay.h"
#include "dstbc/shell.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class dstbc_relay_impl final : public dstbc_relay, public chunked_block
{
public:
    explicit dstbc_relay_impl(const dstbc_format& format)
        : gr::block("dstbc_relay", complex_ports(), complex_ports()),
          chunked_block(format.samples_per_frame(), format.samples_per_frame()),
          d_format(format)
    {
        d_link.path_gain = 0;
    }

private:
    int process(const chunk& chunk) override
    {
        const link_states links = dstbc::frame_links(chunk.tags[0], d_format, d_warn);
        if (const auto* link = find_link(links, dstbc::source, dstbc::relay))
            d_link = *link;
        if (d_link.taps.empty())
            d_warn.once("no csi tag describes " + link_name(dstbc::source, dstbc::relay) +
                        "; staying silent");
        const int frame = d_format.samples_per_frame();
        dstbc::forward_frame(chunk.input<sample>(frame), d_link, chunk.output<sample>(frame));
        forward_tags(chunk);
        return chunk.length;
    }

    dstbc_format d_format;
    link_state d_link;
};

} // namespace

dstbc_relay::sptr dstbc_relay::make(const dstbc_format& format)
{
    return gnuradio::make_block_sptr<dstbc_relay_impl>(dstbc::with_relay(format));
}

} // namespace gr::coop
