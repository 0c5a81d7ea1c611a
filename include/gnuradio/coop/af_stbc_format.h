#pragma once

#include <gnuradio/coop/ppm_format.h>

namespace gr::coop {

/*!
 * The code and frame of an af-stbc network, after C. Abou-Rjeily, "Distributed Space-Time Codes
 * for Full-Duplex IR-UWB Amplify-and-Forward Cooperation". It is also the network's ppm_format.
 *
 * A codeword carries K symbols in K slots. A frame holds B codewords: slot 1 of all of them, then
 * slot 2 of all of them, and so on. B = 1 is the paper's timing.
 *
 * \param code fd1 (K = 3) or fd2 (4) for one or two full-duplex relays, hd1 (4) or hd2 (8) for
 *        half-duplex ones, or direct (1) for none
 * \param ppm M, even, from 2 to 16
 * \param scaling equal gives every code a mean slot energy of 1; paper keeps the paper's scales,
 *        under which the full-duplex codes spend more
 * \param codewords_per_frame B, from 1 to 32768 / K
 * \param pulse, samples_per_pulse, symbol_ns, passband as in ppm_format
 */
class COOP_API af_stbc_format : public ppm_format
{
public:
    static constexpr int max_symbols_per_frame = 32768;

    explicit af_stbc_format(const std::string& code = "fd1", int ppm = 2,
                            const std::string& scaling = "equal", int codewords_per_frame = 64,
                            const std::string& pulse = "gaussian", int samples_per_pulse = 4,
                            double symbol_ns = 100, bool passband = false);

    const std::string& code() const { return d_code; }
    const std::string& scaling() const { return d_scaling; }
    int codewords_per_frame() const { return d_codewords_per_frame; }
    int slots() const;
    int relays() const;
    int symbols_per_frame() const;
    long samples_per_frame() const;
    //! The same with complex samples, as radios use it.
    af_stbc_format as_passband() const;

private:
    std::string d_code;
    std::string d_scaling;
    int d_codewords_per_frame;
};

/*!
 * The N0 that gives an SNR per bit, 1 / (N0 log2 M), of -100 to 200 dB. It is not a method,
 * because GRC cannot call a variable's methods when a slider moves.
 */
COOP_API double noise_density(const af_stbc_format& format, double snr_db);

} // namespace gr::coop
