#include "dstbc/shell.h"

#include <stdexcept>

namespace gr::coop::dstbc {

const dstbc_format& with_relay(const dstbc_format& format)
{
    if (format.direct())
        throw std::invalid_argument("a direct format has no relay");
    return format;
}

const pmt::pmt_t& points_port()
{
    static const pmt::pmt_t port = pmt::intern("points");
    return port;
}

void publish_points(gr::basic_block& block, equalizer& from)
{
    if (pmt::is_null(block.message_subscribers(points_port())))
        return;
    const samples& points = from.points();
    block.message_port_pub(
        points_port(),
        pmt::cons(pmt::make_dict(), pmt::init_c32vector(points.size(), points.data())));
}

} // namespace gr::coop::dstbc
