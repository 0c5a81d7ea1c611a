#include <gnuradio/coop/mbofdm_receiver.h>

#include "mbofdm/soft_stream.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class mbofdm_receiver_impl final : public mbofdm_receiver
{
public:
    mbofdm_receiver_impl(const block_sptr& demodulator, const block_sptr& decoder,
                         std::shared_ptr<statistics_board> statistics)
        : gr::hier_block2("mbofdm_receiver", demodulator->input_signature(), no_ports()),
          d_statistics(std::move(statistics))
    {
        for (int port = 0; port < input_signature()->max_streams(); ++port)
            connect(self(), port, demodulator, port);
        connect(demodulator, 0, decoder, 0);
        for (const char* port : {"pdus", "damaged"}) {
            message_port_register_hier_out(pmt::intern(port));
            msg_connect(decoder, port, self(), port);
        }
    }

    node_statistics statistics() const override { return d_statistics->read(); }

private:
    std::shared_ptr<statistics_board> d_statistics;
};

} // namespace

mbofdm_receiver::sptr mbofdm_receiver::make(const mbofdm_format& format, bool wide, int antennas)
{
    const auto statistics = std::make_shared<statistics_board>();
    return gnuradio::make_block_sptr<mbofdm_receiver_impl>(
        mbofdm::make_demodulator(format, wide, antennas, statistics),
        mbofdm::make_decoder(format, statistics), statistics);
}

} // namespace gr::coop
