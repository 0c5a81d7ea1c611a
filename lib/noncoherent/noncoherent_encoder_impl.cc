#include <gnuradio/coop/noncoherent_encoder.h>

#include "noncoherent/encoder.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class noncoherent_encoder_impl final : public noncoherent_encoder, public chunked_block
{
public:
    explicit noncoherent_encoder_impl(const noncoherent_format& format)
        : gr::block("noncoherent_encoder", byte_ports(),
                    complex_ports(noncoherent::encoder::antennas(format))),
          chunked_block(format.symbols_per_frame(), format.samples_per_frame()),
          d_format(format),
          d_encoder(format)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        const auto symbols = chunk.input<std::uint8_t>(d_format.symbols_per_frame());
        warn_of_large_symbols(symbols, d_format.code().psk(), d_warn);
        d_encoder.encode(symbols, chunk.outputs);
        return d_format.samples_per_frame();
    }

    noncoherent_format d_format;
    noncoherent::encoder d_encoder;
};

} // namespace

noncoherent_encoder::sptr noncoherent_encoder::make(const noncoherent_format& format)
{
    return gnuradio::make_block_sptr<noncoherent_encoder_impl>(format);
}

} // namespace gr::coop
