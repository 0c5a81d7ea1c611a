#pragma once

#include "dsp/sample_history.h"
#include "dsp/tone_tracker.h"
#include "mbofdm/modem/filter_bank.h"

namespace gr::coop::mbofdm {

//! Recent samples of some bands on some antennas, counted in a band's samples from the last
//! restart.
class band_input
{
public:
    //! Before the first sample there are this many zeros.
    static constexpr int lead = (sync_symbols + 2) * symbol_length;

    //! Samples `from_radio` are known to be finite, and have their steady tones taken out.
    band_input(std::vector<int> bands, int antennas, bool wide, bool from_radio = false);

    int antennas() const { return d_antennas; }
    //! One for each antenna if the stream is wide, and else each antenna's bands in turn.
    int ports() const { return d_antennas * (d_splitters.empty() ? length(d_bands) : 1); }
    int oversampling() const { return d_splitters.empty() ? 1 : wide_factor; }

    void restart();
    //! Takes `count` items of each port from `first` on, or zeros if there are no ports. Returns
    //! false if some were not finite or absurdly large; they count as zero.
    bool append(span<const void* const> ports, int first, int count);
    void forget_before(std::int64_t index);

    std::int64_t end() const { return d_histories[d_bands[0]].end(); }
    const sample* at(int antenna, int band, std::int64_t index) const
    {
        return d_histories[antenna * bands_in_group + band].at(index);
    }

private:
    void remove_tones(int history, sample* added, int count);

    std::vector<int> d_bands;
    int d_antennas;
    std::vector<sample_history> d_histories;
    std::vector<band_splitter> d_splitters;
    //! One for each history, or none.
    std::vector<tone_tracker> d_trackers;
    samples d_cleaned;
};

} // namespace gr::coop::mbofdm
