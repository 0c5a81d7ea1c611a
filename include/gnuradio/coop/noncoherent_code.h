#pragma once

#include <gnuradio/coop/api.h>
#include <gnuradio/gr_complex.h>

#include <vector>

namespace gr::coop {

/*!
 * A unitary space-time code on independent PSK symbols s, after G. S. Rajan and B. S. Rajan, "A
 * Training based Distributed Non-Coherent Space-Time Coding Strategy".
 *
 *     C = sum_k Re(s_k) A[2k] + Im(s_k) A[2k + 1]
 *
 * Its rows are times and its n columns relays or antennas. It is scaled so that C^H C = n I. A code
 * that no scale makes unitary, or in which two codewords are equal, is refused, since the decoder
 * could not handle it. A code of your own may have up to 1024 codewords.
 */
class COOP_API noncoherent_code
{
public:
    //! Row by row.
    using matrix = std::vector<std::vector<gr_complex>>;

    /*!
     * Alamouti blocks down the diagonal, all on the same two symbols. `relays` is even, from 2 to
     * 16, and `psk` from 2 to 128. `rotations` is empty, or has an angle in degrees for each of the
     * source's symbols after the first two.
     */
    static noncoherent_code pciod(int relays = 2, int psk = 4,
                                  const std::vector<double>& rotations = {});

    /*!
     * Column i is matrices[i] times the source's n symbols, or their conjugates. `symbols` says
     * which s_k each of those is, from 0; if it is empty, all differ.
     */
    static noncoherent_code from_relay_matrices(const std::vector<matrix>& matrices,
                                                const std::vector<bool>& conjugates, int psk = 4,
                                                const std::vector<int>& symbols = {});

    //! From the weights A. Such a code is for colocated antennas only.
    static noncoherent_code from_design(const std::vector<matrix>& weights, int psk = 4);

    int size() const { return static_cast<int>(d_weights.front().size()); }
    int symbols() const { return static_cast<int>(d_weights.size()) / 2; }
    int psk() const { return d_psk; }
    const std::vector<matrix>& weights() const { return d_weights; }
    //! Symbol value v is exp(j 2 pi v / psk).
    matrix codeword(const std::vector<int>& values) const;
    //! Whether all differences of codewords have full rank. It tries them, so takes up to 1024.
    bool fully_diverse() const;

    struct relay {
        matrix weights;
        bool conjugates;
    };
    struct source_symbol {
        int symbol;
        gr_complex rotation;
    };
    //! Both are empty for a code from_design().
    const std::vector<relay>& relays() const { return d_relays; }
    const std::vector<source_symbol>& source_symbols() const { return d_source_symbols; }

private:
    explicit noncoherent_code(int psk);
    void derive_weights();
    void check_and_scale();
    std::vector<matrix> all_codewords() const;

    int d_psk;
    std::vector<matrix> d_weights;
    std::vector<relay> d_relays;
    std::vector<source_symbol> d_source_symbols;
};

} // namespace gr::coop
