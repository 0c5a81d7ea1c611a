#include <gnuradio/coop/ppm_format.h>

#include "dsp/constants.h"
#include "dsp/require.h"
#include "ppm/pulse.h"

#include <algorithm>
#include <cmath>

namespace gr::coop {
namespace {

int pulses_per_symbol(int ppm, double symbol_ns)
{
    constexpr double first_arrival_ns = ray_half_width * pulse_ns / 4;
    const double pulses =
        in_range("symbol_ns", symbol_ns, ppm * pulse_ns + first_arrival_ns, 1000) / pulse_ns;
    if (pulses != std::round(pulses))
        refuse("symbol_ns", "a multiple of 0.5", symbol_ns);
    return static_cast<int>(pulses);
}

} // namespace

ppm_format::ppm_format(int ppm, const std::string& pulse, int samples_per_pulse, double symbol_ns,
                       bool passband)
    : d_ppm(in_range("ppm", ppm, 2, 64)),
      d_passband(passband),
      d_pulse_samples(sample_pulse(pulse, samples_per_pulse)),
      d_samples_per_symbol(pulses_per_symbol(ppm, symbol_ns) * samples_per_pulse)
{
}

double ppm_format::sample_rate() const { return samples_per_pulse() * 1e9 / pulse_ns; }

int ppm_format::rake_outputs(int fingers) const
{
    const int room = (d_samples_per_symbol - ray_half_width) / (d_ppm * samples_per_pulse());
    return in_range("fingers", fingers, 1, std::min(room, 64)) * d_ppm *
           floats_per_sample(d_passband);
}

} // namespace gr::coop
