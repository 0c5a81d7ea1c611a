#pragma once

#include <gnuradio/block.h>
#include <gnuradio/coop/af_stbc_format.h>

namespace gr::coop {

/*!
 * The destination of an af-stbc network: finds the most likely codeword by an exact tree search.
 *
 *     decision = argmin over s of (z - E s)^T C^-1 (z - E s)
 *
 * Here z stacks the Rake's outputs over the K slots. The equivalent channel E and the noise
 * covariance C follow from the `csi` tags at the start of the frame, which name the nodes source,
 * relay1, relay2 and destination. A link without a tag counts as broken, with a warning. Values
 * that are not finite count as zero.
 *
 * Input: vectors of format.rake_outputs(fingers) floats. Output: one byte for each, in the order
 * in which the encoder took them.
 *
 * \param format the code and frame
 * \param fingers as in the Rake before it
 * \param whitening joint is true maximum likelihood; slot, as in the paper, ignores that relay
 *        noise is correlated between slots
 * \param search_budget the most tree nodes opened for one codeword, at least 8. When it runs out,
 *        the best codeword so far is taken and a hit is counted. At the default, only hd2 with
 *        M above 4 can run out.
 */
class COOP_API af_stbc_decoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<af_stbc_decoder>;

    static constexpr int default_search_budget = 100000;

    static sptr make(const af_stbc_format& format, int fingers = 5,
                     const std::string& whitening = "joint",
                     int search_budget = default_search_budget);

    virtual void set_search_budget(int search_budget) = 0;
    //! How many codewords were decided without finishing the search.
    virtual std::uint64_t budget_hits() const = 0;
};

} // namespace gr::coop
