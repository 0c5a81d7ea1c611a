#include <gnuradio/coop/noncoherent_relay.h>

#include "dsp/require.h"
#include "noncoherent/relay.h"
#include "stream/chunked_block.h"
#include "stream/ports.h"

#include <atomic>

namespace gr::coop {
namespace {

class noncoherent_relay_impl final : public noncoherent_relay, public chunked_block
{
public:
    noncoherent_relay_impl(const noncoherent_format& format, int relay, double noise_density)
        : gr::block("noncoherent_relay", complex_ports(), complex_ports()),
          chunked_block(format.samples_per_frame(), format.samples_per_frame()),
          d_frame(format.samples_per_frame()),
          d_relay(format, relay),
          d_noise_density(checked_power("noise_density", noise_density))
    {
    }

    void set_noise_density(double noise_density) override
    {
        d_noise_density = checked_power("noise_density", noise_density);
    }

private:
    int process(const chunk& chunk) override
    {
        d_relay.forward(chunk.input<sample>(d_frame), d_noise_density,
                        chunk.output<sample>(d_frame));
        return chunk.length;
    }

    int d_frame;
    noncoherent::relay d_relay;
    std::atomic<double> d_noise_density;
};

} // namespace

noncoherent_relay::sptr noncoherent_relay::make(const noncoherent_format& format, int relay,
                                                double noise_density)
{
    return gnuradio::make_block_sptr<noncoherent_relay_impl>(format, relay, noise_density);
}

} // namespace gr::coop
