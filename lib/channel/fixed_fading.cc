#include <gnuradio/coop/fading_model.h>

#include "dsp/require.h"
#include "dsp/span.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace gr::coop {
namespace {

class fixed_fading_impl final : public fading_model
{
public:
    fixed_fading_impl(const std::vector<gr_complex>& taps, bool passband)
        : d_taps(taps), d_passband(passband)
    {
        in_range("the number of taps", taps.size(), 1, 65536);
        for (const auto& tap : taps) {
            if (!std::isfinite(std::norm(tap)))
                throw std::invalid_argument("taps must be finite");
            if (!passband && tap.imag() != 0)
                throw std::invalid_argument("taps must be real unless passband is set");
        }
    }

    bool passband() const override { return d_passband; }
    int max_taps() const override { return length(d_taps); }

    int first_arrival() const override
    {
        const auto first =
            std::find_if(d_taps.begin(), d_taps.end(), [](gr_complex tap) { return tap != 0.0F; });
        return first == d_taps.end() ? 0 : static_cast<int>(first - d_taps.begin());
    }

    void draw(std::uint64_t /*seed*/, const std::string& /*transmitter*/,
              const std::string& /*receiver*/, std::uint64_t /*frame*/,
              std::vector<gr_complex>& taps) const override
    {
        std::fill(taps.begin(), taps.end(), 0);
        std::copy_n(d_taps.begin(), std::min(taps.size(), d_taps.size()), taps.begin());
    }

private:
    std::vector<gr_complex> d_taps;
    bool d_passband;
};

} // namespace

fading_model::sptr fixed_fading(const std::vector<gr_complex>& taps, bool passband)
{
    return std::make_shared<fixed_fading_impl>(taps, passband);
}

} // namespace gr::coop
