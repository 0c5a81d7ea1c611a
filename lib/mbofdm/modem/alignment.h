#pragma once

#include "dsp/fft.h"
#include "mbofdm/modem/preamble_search.h"

namespace gr::coop::mbofdm {

//! The first of the 38 taps that a symbol's suffix should cover, from 0 to `last`.
int best_window(span<const float> power, int last);

//! What the synchronisation symbols tell of a packet.
struct alignment {
    //! Where to read symbol 0 from, and where its strongest path arrives.
    std::int64_t start = 0;
    std::int64_t arrival = 0;
    //! The carrier's offset in cycles per sample. Its phase is zero at `start`.
    double frequency = 0;
    bool short_preamble = false;

    struct path {
        int antenna;
        int band;
        sample dc_offset;
        //! The mean of its synchronisation symbols, with the phase of symbol 0, from before
        //! `start`.
        samples mean;
        int symbols;
    };
    //! Each antenna's bands in turn.
    std::vector<path> paths;
    //! Where `start` is in each mean.
    int lead = 0;
};

class aligner
{
public:
    aligner(const mbofdm_format& format, int antennas);

    //! The result lasts until the next call. The band's sample rate tells how far to search.
    const alignment& align(const band_input& input, const preamble_search::detection& detection,
                           double band_rate);

private:
    static constexpr int groups = sync_symbols / block_symbols;

    void sum_groups(const band_input& input, std::int64_t first);
    double join_groups();
    int whole_turns(double ambiguity, double largest);
    void add_delay_profile(const samples& mean, double frequency);

    mbofdm_format d_format;
    fft_pair d_fft;
    alignment d_found;
    //! For each path, the sums of its symbols in each run of six.
    std::vector<std::array<samples, groups>> d_groups;
    samples d_reference, d_time, d_spectrum;
    std::vector<float> d_power;
};

} // namespace gr::coop::mbofdm
