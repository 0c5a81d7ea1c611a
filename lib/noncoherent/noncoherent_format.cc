#include <gnuradio/coop/noncoherent_format.h>

#include "dsp/require.h"

#include <stdexcept>

namespace gr::coop {

noncoherent_format::noncoherent_format(const noncoherent_code& code, int codewords_per_pilot,
                                       int codewords_per_frame, bool colocated)
    : d_code(code),
      d_codewords_per_pilot(
          in_range("codewords_per_pilot", codewords_per_pilot, 1, max_symbols_per_frame)),
      d_codewords_per_frame(codewords_per_frame),
      d_colocated(colocated)
{
    const int most_codewords = max_symbols_per_frame / code.symbols();
    in_range("codewords_per_frame", codewords_per_frame, 1, most_codewords);
    if (!colocated && code.relays().empty())
        throw std::invalid_argument(
            "a linear design needs colocated antennas; relays need their matrices");
}

double noise_density(const noncoherent_format& /*format*/, double snr_db)
{
    return 1 / checked_snr(snr_db);
}

} // namespace gr::coop
