#include <gnuradio/coop/mbofdm_protocol.h>

#include "dsp/require.h"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace gr::coop {
namespace {

mbofdm_format on_other_bands(const mbofdm_format& first, int tfc)
{
    for (int delay = 0; delay < (tfc == 0 ? 6 : 1); ++delay) {
        mbofdm_format second = first.on_code(tfc == 0 ? first.tfc() : tfc, delay);
        if (std::equal(first.pattern().begin(), first.pattern().end(), second.pattern().begin(),
                       std::not_equal_to<>()))
            return second;
    }
    throw std::invalid_argument(
        "tfc " + std::to_string(first.tfc()) + " and " +
        std::to_string(tfc == 0 ? first.tfc() : tfc) +
        " share a band; give two codes that never do, such as 5 and 6, or one that hops");
}

} // namespace

mbofdm_protocol::mbofdm_protocol(const mbofdm_format& format, const std::string& mode,
                                 int partner_tfc, int payload_bytes, const std::string& bands,
                                 const std::string& relay_decodes)
    : d_mode(mode),
      d_payload_bytes(
          in_range("payload_bytes", payload_bytes, 0, mbofdm_format::max_payload_bytes)),
      d_shared(one_of("bands", bands, {"dual", "shared"}) == 1),
      d_forwards_tones(one_of("relay_decodes", relay_decodes, {"packet", "tones"}) == 1),
      d_formats{format, format}
{
    one_of("mode", mode, {"accs", "sccs", "direct"});
    in_range("partner_tfc", partner_tfc, 0, 10);
    if (d_shared && mode != "sccs")
        throw std::invalid_argument(
            "shared bands need sccs: without the second slot, packets collide");
    if (d_forwards_tones && mode != "sccs")
        throw std::invalid_argument(
            "forwarding tones needs sccs: accs must decode to check the FCS");
    if (!d_shared && mode != "direct")
        d_formats[1] = on_other_bands(format, partner_tfc);
    d_wide = this->bands().size() > 1;
}

std::vector<int> mbofdm_protocol::bands() const
{
    std::set<int> used(format(0).pattern().begin(), format(0).pattern().end());
    used.insert(format(1).pattern().begin(), format(1).pattern().end());
    return {used.begin(), used.end()};
}

double mbofdm_protocol::center_frequency() const
{
    return format().center_frequency(wide() ? 1 : format().pattern()[0]);
}

double noise_density(const mbofdm_protocol& protocol, double snr_db)
{
    return protocol.oversampling() / checked_snr(snr_db);
}

} // namespace gr::coop
