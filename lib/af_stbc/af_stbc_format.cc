#include <gnuradio/coop/af_stbc_format.h>

#include "af_stbc/protocol.h"
#include "dsp/require.h"

#include <cmath>

namespace gr::coop {
namespace {

int even_ppm(int ppm)
{
    if (ppm < 2 || ppm > af_stbc::max_ppm || ppm % 2 != 0)
        refuse("ppm", "one of 2, 4, 6, 8, 10, 12, 14, 16", ppm);
    return ppm;
}

} // namespace

af_stbc_format::af_stbc_format(const std::string& code, int ppm, const std::string& scaling,
                               int codewords_per_frame, const std::string& pulse,
                               int samples_per_pulse, double symbol_ns, bool passband)
    : ppm_format(even_ppm(ppm), pulse, samples_per_pulse, symbol_ns, passband),
      d_code(af_stbc::protocol::of(code).code),
      d_scaling(scaling),
      d_codewords_per_frame(codewords_per_frame)
{
    one_of("scaling", scaling, {"equal", "paper"});
    const int most_codewords = max_symbols_per_frame / slots();
    in_range("codewords_per_frame", codewords_per_frame, 1, most_codewords);
}

int af_stbc_format::slots() const { return af_stbc::protocol::of(d_code).slots; }

int af_stbc_format::relays() const { return af_stbc::protocol::of(d_code).relays(); }

int af_stbc_format::symbols_per_frame() const { return slots() * d_codewords_per_frame; }

long af_stbc_format::samples_per_frame() const
{
    return static_cast<long>(symbols_per_frame()) * samples_per_symbol();
}

af_stbc_format af_stbc_format::as_passband() const
{
    af_stbc_format copy = *this;
    copy.make_passband();
    return copy;
}

double noise_density(const af_stbc_format& format, double snr_db)
{
    return 1 / (checked_snr(snr_db) * std::log2(format.ppm()));
}

} // namespace gr::coop
