#include "bindings.h"

#include <gnuradio/coop/error_counter.h>
#include <gnuradio/coop/packet_deframer.h>
#include <gnuradio/coop/packet_framer.h>

namespace gr::coop {

void bind_radio(py::module_& module)
{
    block_class<packet_framer>(module, "packet_framer", doc::packet_framer)
        .def(py::init(&packet_framer::make), arg("alphabet"), arg("payload_bytes") = 64,
             arg("frame_symbols") = 1)
        .def("symbols_per_packet", &packet_framer::symbols_per_packet);

    block_class<packet_deframer>(module, "packet_deframer", doc::packet_deframer)
        .def(py::init(&packet_deframer::make), arg("alphabet"), arg("payload_bytes") = 64,
             arg("frame_symbols") = 1)
        .def("intact_packets", &packet_deframer::intact_packets)
        .def("damaged_packets", &packet_deframer::damaged_packets);

    sync_block_class<error_counter>(module, "error_counter", doc::error_counter)
        .def(py::init(&error_counter::make), arg("window") = 0, arg("bits_per_item") = 0)
        .def("errors", &error_counter::errors)
        .def("total", &error_counter::total)
        .def("error_rate", &error_counter::error_rate)
        .def("reset", &error_counter::reset);
}

} // namespace gr::coop
