#include <gnuradio/coop/dstbc_combiner.h>

#include "dstbc/combiner.h"
#include "dstbc/shell.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class dstbc_combiner_impl final : public dstbc_combiner, public chunked_block
{
public:
    dstbc_combiner_impl(const dstbc_format& format, const dstbc::block_shape& shape)
        : gr::block("dstbc_combiner", complex_ports(), complex_ports()),
          chunked_block(format.samples_per_frame(), dstbc::combined_per_frame(format)),
          d_format(format),
          d_channel(format, shape),
          d_combiner(format, shape)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        if (chunk.length < d_format.samples_per_frame())
            d_warn.once("the input ended inside a frame; its missing part counts as zero");
        for (const auto& link :
             read_frame_csi(chunk.tags[0], true, d_format.samples_per_frame(), d_warn))
            store_link(d_links, link);
        for (const auto& link : d_links)
            tag_output(0, 0, csi_tag(link));
        d_channel.learn(d_links);
        check_channel();

        const auto frame = chunk.input<sample>(d_format.samples_per_frame());
        const auto output = chunk.output<sample>(dstbc::combined_per_frame(d_format));
        const int interval = d_format.samples_per_interval();
        d_combiner.combine(d_channel, frame.first(interval), frame.subspan(interval), output);
        return length(output);
    }

    void check_channel()
    {
        expect_link(d_links, dstbc::source, dstbc::destination, d_warn);
        if (!d_format.direct()) {
            expect_link(d_links, dstbc::source, dstbc::relay, d_warn);
            expect_link(d_links, dstbc::relay, dstbc::destination, d_warn);
        }
        const auto compare = [&](const char* name, int symbols) {
            if (symbols < d_channel.memory)
                d_warn.once(std::string(name) + " of " + std::to_string(symbols) +
                            " is shorter than the channel's memory of " +
                            std::to_string(d_channel.memory));
        };
        compare("the guard", d_format.guard());
        if (d_format.mlse())
            compare("the equaliser's memory", d_format.memory());
    }

    dstbc_format d_format;
    link_states d_links;
    dstbc::block_channel d_channel;
    dstbc::combiner d_combiner;
};

} // namespace

dstbc_combiner::sptr dstbc_combiner::make(const dstbc_format& format)
{
    return gnuradio::make_block_sptr<dstbc_combiner_impl>(format,
                                                          dstbc::block_shape::of_symbols(format));
}

} // namespace gr::coop
