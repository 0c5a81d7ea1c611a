#include <gnuradio/coop/dstbc_equalizer.h>

#include "dstbc/combiner.h"
#include "dstbc/shell.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class dstbc_equalizer_impl final : public dstbc_equalizer, public chunked_block
{
public:
    dstbc_equalizer_impl(const dstbc_format& format, const dstbc::block_shape& shape)
        : gr::block("dstbc_equalizer", complex_ports(), byte_ports()),
          chunked_block(dstbc::combined_per_frame(format), format.symbols_per_frame()),
          d_format(format),
          d_channel(format, shape),
          d_equalizer(format, dstbc::combines_in_time(format, shape))
    {
        message_port_register_out(dstbc::points_port());
        d_equalizer.set_channel(d_channel);
    }

private:
    int process(const chunk& chunk) override
    {
        const link_states links =
            read_frame_csi(chunk.tags[0], true, d_format.samples_per_frame(), d_warn);
        if (links.empty()) {
            d_warn.once("a frame has no csi tags; its input should be a dstbc_combiner");
        } else {
            d_channel.learn(links);
            d_equalizer.set_channel(d_channel);
        }
        d_equalizer.decide(chunk.input<sample>(dstbc::combined_per_frame(d_format)),
                           chunk.output<std::uint8_t>(d_format.symbols_per_frame()));
        dstbc::publish_points(*this, d_equalizer);
        return d_format.symbols_per_frame();
    }

    dstbc_format d_format;
    dstbc::block_channel d_channel;
    dstbc::equalizer d_equalizer;
};

} // namespace

dstbc_equalizer::sptr dstbc_equalizer::make(const dstbc_format& format)
{
    return gnuradio::make_block_sptr<dstbc_equalizer_impl>(format,
                                                           dstbc::block_shape::of_symbols(format));
}

} // namespace gr::coop
