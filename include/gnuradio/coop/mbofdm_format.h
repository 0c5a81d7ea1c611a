#pragma once

#include <gnuradio/coop/api.h>
#include <gnuradio/gr_complex.h>

#include <array>
#include <string>
#include <vector>

namespace gr::coop {

/*!
 * The known signals of an MB-OFDM packet. One that is left empty is gr-coop's own, which is not
 * that of ECMA-368. Each is scaled to the data's power.
 *
 * \param sync the 128 samples of a synchronisation symbol
 * \param cover the signs of the 24 such symbols; a burst preamble has the last 12
 * \param estimation the 122 tones of a channel estimation symbol, from -61 to 61 without 0
 * \param pilots the 12 pilot tones, from -55 to 55
 * \param polarity signs for the pilots and the copies of successive symbols, from the header on;
 *        up to 4096, which repeat
 */
struct COOP_API mbofdm_sequences {
    std::vector<gr_complex> sync;
    std::vector<int> cover;
    std::vector<gr_complex> estimation;
    std::vector<gr_complex> pilots;
    std::vector<int> polarity;
};

/*!
 * The settings of an MB-OFDM modem, with ECMA-368 framing and coding.
 *
 * A band has 528 MS/s. The wide stream has four times that, and is centred on the band group's
 * second band. Signals have a mean power of 1 over a symbol's 165 samples.
 *
 * \param rate in Mb/s: 53.3, 80, 106.7, 160, 200, 320, 400 or 480; a receiver reads it from the
 *        header
 * \param tfc the time-frequency code, from 1 to 10; band group 5 has only 5, 6 and 8
 * \param band_group from 1 to 6
 * \param modulation standard, or qpsk instead of DCM above 200 Mb/s; the header does not tell
 * \param decisions soft or hard
 * \param hop_delay symbols by which the code is delayed, from 0 to 5
 * \param sequences the preamble and pilots
 */
class COOP_API mbofdm_format
{
public:
    static constexpr int max_payload_bytes = 4095;
    static constexpr int samples_per_symbol = 165;
    static constexpr int wide_factor = 4;
    static constexpr double band_rate = 528e6;

    explicit mbofdm_format(double rate = 320, int tfc = 5, int band_group = 1,
                           const std::string& modulation = "standard",
                           const std::string& decisions = "soft", int hop_delay = 0,
                           const mbofdm_sequences& sequences = {});

    double rate() const { return d_rate; }
    int tfc() const { return d_tfc; }
    int band_group() const { return d_band_group; }
    bool uses_dcm() const { return d_uses_dcm; }
    bool soft() const { return d_soft; }
    //! Filled in and scaled.
    const mbofdm_sequences& sequences() const { return d_sequences; }

    //! The bands of six symbols in a row, counted from 0 within the group.
    const std::array<int, 6>& pattern() const { return d_pattern; }
    //! Those that occur, in rising order. A block with a port for each band has these.
    std::vector<int> bands() const;
    //! In Hz. That of band 1 is also the wide stream's.
    double center_frequency(int band) const;

    //! In one band's samples, with the standard preamble and the six silent symbols that follow.
    int packet_samples(int payload_bytes) const;

    //! The same modem on another code.
    mbofdm_format on_code(int tfc, int hop_delay = 0) const;

private:
    double d_rate;
    int d_tfc;
    int d_band_group;
    bool d_uses_dcm;
    bool d_soft;
    std::array<int, 6> d_pattern;
    mbofdm_sequences d_sequences;
};

} // namespace gr::coop
