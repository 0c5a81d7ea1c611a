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
    }

private:
    int process(const chunk& chunk) override
    {
        const int frame = d_format.samples_per_frame();
        for (const auto& link : read_frame_csi(chunk.tags[0], true, frame, d_warn))
            store_link(d_links, link);
        const link_state* link =
            expect_link(d_links, dstbc::source, dstbc::relay, d_warn, "staying silent");
        const link_state broken{{}, {}, {}, 0, 0, {}, 0};
        dstbc::forward_frame(chunk.input<sample>(frame), link != nullptr ? *link : broken,
                             chunk.output<sample>(frame));
        forward_tags(chunk);
        return chunk.length;
    }

    dstbc_format d_format;
    link_states d_links;
};

} // namespace

dstbc_relay::sptr dstbc_relay::make(const dstbc_format& format)
{
    return gnuradio::make_block_sptr<dstbc_relay_impl>(dstbc::with_relay(format));
}

} // namespace gr::coop
