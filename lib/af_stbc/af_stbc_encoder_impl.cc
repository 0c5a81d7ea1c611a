#include <gnuradio/coop/af_stbc_encoder.h>

#include "af_stbc/encoder.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class af_stbc_encoder_impl final : public af_stbc_encoder, public chunked_block
{
public:
    explicit af_stbc_encoder_impl(const af_stbc_format& format)
        : gr::block("af_stbc_encoder", byte_ports(), float_ports(format.ppm())),
          chunked_block(format.symbols_per_frame(), format.symbols_per_frame()),
          d_ppm(format.ppm()),
          d_frame(format.symbols_per_frame()),
          d_encoder(format)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        forward_tags(chunk);
        const auto symbols = chunk.input<std::uint8_t>(d_frame);
        warn_of_large_symbols(symbols, d_ppm, d_warn);
        d_encoder.encode(symbols, chunk.output<float>(d_frame * d_ppm));
        return d_frame;
    }

    int d_ppm;
    int d_frame;
    af_stbc::encoder d_encoder;
};

} // namespace

af_stbc_encoder::sptr af_stbc_encoder::make(const af_stbc_format& format)
{
    return gnuradio::make_block_sptr<af_stbc_encoder_impl>(format);
}

} // namespace gr::coop
