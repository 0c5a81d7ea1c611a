#include <gnuradio/coop/dstbc_encoder.h>

#include "dstbc/encoder.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class dstbc_encoder_impl final : public dstbc_encoder, public chunked_block
{
public:
    explicit dstbc_encoder_impl(const dstbc_format& format)
        : gr::block("dstbc_encoder", byte_ports(), complex_ports()),
          chunked_block(format.symbols_per_frame(), format.samples_per_frame()),
          d_format(format),
          d_encoder(format, dstbc::block_shape::of_symbols(format))
    {
    }

private:
    int process(const chunk& chunk) override
    {
        const auto symbols = chunk.input<std::uint8_t>(d_format.symbols_per_frame());
        const auto frame = chunk.output<sample>(d_format.samples_per_frame());
        const int interval = d_format.samples_per_interval();
        warn_of_large_symbols(symbols, d_format.alphabet(), d_warn);
        d_encoder.encode(symbols, frame.first(interval), frame.subspan(interval));
        return length(frame);
    }

    dstbc_format d_format;
    dstbc::encoder d_encoder;
};

} // namespace

dstbc_encoder::sptr dstbc_encoder::make(const dstbc_format& format)
{
    return gnuradio::make_block_sptr<dstbc_encoder_impl>(format);
}

} // namespace gr::coop
