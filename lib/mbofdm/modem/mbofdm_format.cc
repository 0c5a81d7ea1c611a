#include <gnuradio/coop/mbofdm_format.h>

#include "dsp/require.h"
#include "dsp/span.h"
#include "mbofdm/modem/numerology.h"
#include "mbofdm/modem/sequences.h"

#include <algorithm>

namespace gr::coop {
namespace {

std::array<int, 6> hopping_pattern(int tfc, int band_group, int delay)
{
    constexpr std::array<std::string_view, 10> codes{"123123", "132132", "112233", "113322",
                                                     "111111", "222222", "333333", "121212",
                                                     "131313", "232323"};
    const std::string_view code = codes[in_range("tfc", tfc, 1, 10) - 1];
    if (band_group == 5 && code.find('3') != std::string_view::npos)
        refuse("tfc", "5, 6 or 8 in band group 5, which has two bands", tfc);
    std::array<int, 6> pattern{};
    for (int symbol = 0; symbol < 6; ++symbol)
        pattern[(symbol + in_range("hop_delay", delay, 0, 5)) % 6] = code[symbol] - '1';
    return pattern;
}

} // namespace

int mbofdm::rate_index(double megabits)
{
    for (int index = 0; index < length(data_rates); ++index)
        if (std::abs(data_rates[index].megabits - megabits) < 0.05)
            return index;
    refuse("rate", "53.3, 80, 106.7, 160, 200, 320, 400 or 480", megabits);
}

mbofdm_format::mbofdm_format(double rate, int tfc, int band_group, const std::string& modulation,
                             const std::string& decisions, int hop_delay,
                             const mbofdm_sequences& sequences)
    : d_rate(mbofdm::data_rates[mbofdm::rate_index(rate)].megabits),
      d_tfc(tfc),
      d_band_group(in_range("band_group", band_group, 1, 6)),
      d_uses_dcm(one_of("modulation", modulation, {"standard", "qpsk"}) == 0),
      d_soft(one_of("decisions", decisions, {"soft", "hard"}) == 0),
      d_pattern(hopping_pattern(tfc, band_group, hop_delay)),
      d_sequences(mbofdm::completed(sequences))
{
}

std::vector<int> mbofdm_format::bands() const
{
    std::vector<int> used;
    for (int band = 0; band < mbofdm::bands_in_group; ++band)
        if (std::find(d_pattern.begin(), d_pattern.end(), band) != d_pattern.end())
            used.push_back(band);
    return used;
}

double mbofdm_format::center_frequency(int band) const
{
    constexpr std::array<int, 6> first_bands{1, 4, 7, 10, 13, 9};
    return 2904e6 + band_rate * (first_bands[d_band_group - 1] +
                                 in_range("band", band, 0, d_band_group == 5 ? 1 : 2));
}

int mbofdm_format::packet_samples(int payload_bytes) const
{
    const int symbols = mbofdm::data_rates[mbofdm::rate_index(d_rate)].payload_symbols(
        in_range("payload_bytes", payload_bytes, 0, max_payload_bytes));
    return (mbofdm::payload_start + symbols + mbofdm::gap_symbols) * samples_per_symbol;
}

mbofdm_format mbofdm_format::on_code(int tfc, int hop_delay) const
{
    mbofdm_format other = *this;
    other.d_pattern = hopping_pattern(tfc, d_band_group, hop_delay);
    other.d_tfc = tfc;
    return other;
}

} // namespace gr::coop
