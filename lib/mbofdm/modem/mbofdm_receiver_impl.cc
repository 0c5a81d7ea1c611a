#include <gnuradio/coop/mbofdm_receiver.h>

#include "mbofdm/modem/soft_stream.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class mbofdm_receiver_impl final : public mbofdm_receiver
{
public:
    mbofdm_receiver_impl(const mbofdm::receiver_half::sptr& demodulator,
                         const mbofdm::receiver_half::sptr& decoder)
        : gr::hier_block2("mbofdm_receiver", demodulator->input_signature(), no_ports()),
          d_demodulator(demodulator),
          d_decoder(decoder)
    {
        for (int port = 0; port < input_signature()->max_streams(); ++port)
            connect(self(), port, demodulator, port);
        connect(demodulator, 0, decoder, 0);
        for (const char* port : {"pdus", "damaged"}) {
            message_port_register_hier_out(pmt::intern(port));
            msg_connect(decoder, port, self(), port);
        }
    }

    node_statistics statistics() const override
    {
        node_statistics both = d_decoder->statistics();
        both.merge(d_demodulator->statistics());
        return both;
    }

private:
    mbofdm::receiver_half::sptr d_demodulator, d_decoder;
};

} // namespace

mbofdm_receiver::sptr mbofdm_receiver::make(const mbofdm_format& format, bool wide, int antennas)
{
    return gnuradio::make_block_sptr<mbofdm_receiver_impl>(
        mbofdm::make_demodulator(format, wide, antennas), mbofdm::make_decoder(format));
}

} // namespace gr::coop
