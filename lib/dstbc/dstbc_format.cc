#include <gnuradio/coop/dstbc_format.h>

#include "dsp/require.h"
#include "dstbc/tcm.h"

#include <gnuradio/digital/constellation.h>

#include <stdexcept>

namespace gr::coop {
namespace {

std::vector<gr_complex> unit_points(digital::constellation_sptr constellation, bool tcm)
{
    if (tcm && constellation)
        throw std::invalid_argument("tcm has its own 8-PSK, and takes no constellation");
    if (tcm)
        return dstbc::ungerboeck_code().points;
    if (!constellation)
        constellation = digital::constellation_qpsk::make();
    in_range("the constellation's dimensionality", constellation->dimensionality(), 1, 1);
    std::vector<gr_complex> points = constellation->points();
    in_range("the constellation's size", points.size(), 2, 128);
    const double energy =
        in_range("the constellation's energy", energy_of(points) / length(points), 1e-12, 1e12);
    for (auto& point : points)
        point /= static_cast<float>(std::sqrt(energy));
    return points;
}

} // namespace

dstbc_format::dstbc_format(const std::string& waveform, const std::string& equalizer,
                           const digital::constellation_sptr& constellation, bool tcm, int block,
                           int memory, int guard, int protocol, bool direct, bool cyclic_prefix,
                           int codewords_per_frame)
    : d_waveform(waveform),
      d_mlse(one_of("equalizer", equalizer, {"mmse", "mlse"}) == 1 && waveform != "ofdm"),
      d_points(unit_points(constellation, tcm)),
      d_tcm(tcm),
      d_block(in_range("block", block, 2, 4096)),
      d_memory(in_range("memory", memory, 0, 4095)),
      d_guard(in_range("guard", guard, -1, 4095) < 0 ? memory : guard),
      d_protocol(in_range("protocol", protocol, 1, 3)),
      d_direct(direct),
      d_cyclic_prefix(one_of("waveform", waveform, {"sc", "tr", "ofdm"}) == 2 || cyclic_prefix),
      d_codewords(codewords_per_frame)
{
    if (d_guard >= block || symbols_per_codeword() < 1)
        throw std::invalid_argument("a block of " + std::to_string(block) +
                                    " is too short for a guard of " + std::to_string(d_guard));
    const int most_codewords = max_frame_bins / block;
    in_range("codewords_per_frame", codewords_per_frame, 1, most_codewords);
    if (d_mlse && d_cyclic_prefix)
        throw std::invalid_argument("mlse needs zero padding; with a cyclic prefix, use mmse");
    if (d_mlse && std::pow(d_points.size(), memory) > max_states)
        throw std::invalid_argument("mlse would need " + std::to_string(d_points.size()) + "^" +
                                    std::to_string(memory) + " states, and its limit is " +
                                    std::to_string(max_states) + "; use mmse");
}

double noise_density(const dstbc_format& /*format*/, double snr_db)
{
    return 1 / checked_snr(snr_db);
}

} // namespace gr::coop
