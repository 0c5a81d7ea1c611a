#include <gnuradio/coop/ppm_df_format.h>

#include "dsp/require.h"

namespace gr::coop {
namespace {

double checked_slot(double slot_ns)
{
    if (std::fmod(in_range("slot_ns", slot_ns, 3, 1000), 0.5) != 0)
        refuse("slot_ns", "a multiple of 0.5", slot_ns);
    return slot_ns;
}

} // namespace

ppm_df_format::ppm_df_format(int ppm, double integration_ns, int codewords_per_frame, bool direct,
                             const std::string& pulse, int samples_per_pulse, double slot_ns,
                             bool passband)
    : d_ppm(in_range("ppm", ppm, 2, 64)),
      d_direct(direct),
      d_symbols_per_frame(
          in_range("codewords_per_frame", codewords_per_frame, 1, max_symbols_per_frame)),
      d_slot(2, pulse, samples_per_pulse, checked_slot(slot_ns), passband),
      d_integration_samples(std::lround(
          in_range("integration_ns", integration_ns, 0.5, slot_ns - 2) * 1e-9 * sample_rate()))
{
}

ppm_df_format ppm_df_format::as_passband() const
{
    ppm_df_format copy = *this;
    copy.d_slot.make_passband();
    return copy;
}

double noise_density(const ppm_df_format& format, double snr_db)
{
    return format.slots() / (checked_snr(snr_db) * std::log2(format.ppm()) * format.ppm());
}

} // namespace gr::coop
