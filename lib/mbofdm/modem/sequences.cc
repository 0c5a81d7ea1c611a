#include "mbofdm/modem/sequences.h"

#include "dsp/fft.h"
#include "dsp/require.h"
#include "mbofdm/modem/scrambler.h"

#include <bitset>

namespace gr::coop::mbofdm {
namespace {

// Tones with these signs have a peak of about twice their mean power.
std::vector<gr_complex> rudin_shapiro(int first, int count)
{
    std::vector<gr_complex> signs;
    for (int n = first; n < first + count; ++n)
        signs.emplace_back(std::bitset<16>(n & n >> 1).count() % 2 == 0 ? 1 : -1);
    return signs;
}

mbofdm_sequences own_sequences()
{
    mbofdm_sequences own;
    const auto signs = rudin_shapiro(0, fft_size);
    samples spectrum(fft_size), time(fft_size);
    for (int i = 0; i < used_tones; ++i)
        spectrum[used_bin(i) ^ fft_size / 2] = signs[used_bin(i)];
    fft_pair(fft_size, true).inverse(spectrum, time);
    own.sync.assign(time.begin(), time.end());
    // Products of signs 1, 2 or 3 apart sum to little, and match no shift of themselves well.
    for (const char sign : std::string_view("+-+-++-++-++++----++-+++"))
        own.cover.push_back(sign == '+' ? 1 : -1);
    own.estimation = rudin_shapiro(fft_size + used_bin(0), used_tones + 1);
    own.estimation.erase(own.estimation.begin() + used_tones / 2);
    own.pilots = rudin_shapiro(0, pilot_tones);
    bytes noise(1024);
    scramble(0, noise);
    for (int i = 0; i < 127; ++i)
        own.polarity.push_back(noise[noise.size() - 1 - i] % 2 == 0 ? 1 : -1);
    return own;
}

void complete_values(const std::string& name, std::vector<gr_complex>& values,
                     const std::vector<gr_complex>& own, double energy)
{
    if (values.empty())
        values = own;
    in_range("the length of " + name, values.size(), own.size(), own.size());
    const double given = in_range("the energy of " + name, energy_of(values), 1e-12, 1e12);
    for (auto& value : values)
        value *= static_cast<float>(std::sqrt(energy / given));
}

void complete_signs(const std::string& name, std::vector<int>& signs, const std::vector<int>& own,
                    int fewest, int most)
{
    if (signs.empty())
        signs = own;
    in_range("the length of " + name, signs.size(), fewest, most);
    for (const int sign : signs)
        if (sign != 1 && sign != -1)
            refuse("each sign of " + name, "1 or -1", sign);
}

} // namespace

mbofdm_sequences completed(mbofdm_sequences given)
{
    static const mbofdm_sequences own = own_sequences();
    complete_values("sync", given.sync, own.sync, symbol_length);
    complete_values("estimation", given.estimation, own.estimation, used_tones);
    complete_values("pilots", given.pilots, own.pilots, pilot_tones);
    for (const auto& tone : given.estimation)
        in_range("each tone of estimation, over their mean,", std::abs(tone), 0.1, 10);
    complete_signs("cover", given.cover, own.cover, sync_symbols, sync_symbols);
    complete_signs("polarity", given.polarity, own.polarity, 1, 4096);
    return given;
}

} // namespace gr::coop::mbofdm
