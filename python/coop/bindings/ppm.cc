#include "bindings.h"

#include <gnuradio/coop/ppm_demodulator.h>
#include <gnuradio/coop/ppm_modulator.h>
#include <gnuradio/coop/pulse_shaper.h>
#include <gnuradio/coop/rake_bank.h>

namespace gr::coop {

void bind_ppm(py::module_& module)
{
    py::class_<ppm_format>(module, "ppm_format", doc::ppm_format)
        .def(py::init<int, const std::string&, int, double, bool>(), arg("ppm") = 2,
             arg("pulse") = "gaussian", arg("samples_per_pulse") = 4, arg("symbol_ns") = 100.0,
             arg("passband") = false)
        .def("__str__",
             [](const ppm_format& format) { return std::to_string(format.ppm()) + "-PPM"; })
        .def("ppm", &ppm_format::ppm)
        .def("passband", &ppm_format::passband)
        .def("pulse_samples", &ppm_format::pulse_samples)
        .def("samples_per_pulse", &ppm_format::samples_per_pulse)
        .def("samples_per_symbol", &ppm_format::samples_per_symbol)
        .def("sample_rate", &ppm_format::sample_rate)
        .def("rake_outputs", &ppm_format::rake_outputs, arg("fingers"));

    BIND_BLOCK(ppm_modulator, arg("format"));

    BIND_BLOCK(ppm_demodulator, arg("format"), arg("fingers") = 5);

    BIND_BLOCK(pulse_shaper, arg("format"));

    BIND_BLOCK(rake_bank, arg("format"), arg("fingers") = 5, arg("rake") = "partial");
}

} // namespace gr::coop
