#include <gnuradio/coop/af_stbc_relay.h>
#include <gnuradio/coop/af_stbc_relay_pair.h>

#include "af_stbc/relay_site.h"
#include "dsp/require.h"
#include "stream/chunked_block.h"
#include "stream/csi_tag.h"
#include "stream/ports.h"

#include <atomic>

namespace gr::coop {
namespace {

io_signature::sptr relay_ports(const af_stbc::relay_site::settings& settings)
{
    return float_ports(floats_per_sample(settings.format.passband()), length(settings.relays));
}

//! Serves both blocks, which differ only in their number of ports.
class af_stbc_relay_impl final : public af_stbc_relay,
                                 public af_stbc_relay_pair,
                                 public chunked_block
{
public:
    af_stbc_relay_impl(const std::string& name, const af_stbc::relay_site::settings& settings,
                       double rho_loop, double rho_rr)
        : gr::block(name, relay_ports(settings), relay_ports(settings)),
          chunked_block(settings.format.samples_per_symbol(), settings.format.samples_per_symbol()),
          d_site(settings),
          d_frame_length(settings.format.samples_per_frame()),
          d_rho_loop(checked_power("rho_loop", rho_loop)),
          d_rho_rr(checked_power("rho_rr", rho_rr))
    {
    }

    void set_rho_loop(double rho_loop) override
    {
        d_rho_loop = checked_power("rho_loop", rho_loop);
    }
    void set_rho_rr(double rho_rr) override { d_rho_rr = checked_power("rho_rr", rho_rr); }
    void set_next_frame(std::uint64_t frame) override { d_next_frame = frame; }

private:
    void restart_frame() override { d_site.abandon_frame(); }

    int process(const chunk& chunk) override
    {
        const int ports = length(chunk.inputs);
        for (int port = 0; port < ports; ++port)
            read_tags(port, chunk.tags[port]);
        if (d_site.at_frame_start()) {
            d_site.start_frame(d_next_frame++, d_rho_loop, d_rho_rr);
            for (int port = 0; port < ports; ++port)
                report_links(port);
        }
        d_site.step(chunk.inputs, chunk.outputs);
        return chunk.length;
    }

    void read_tags(int port, const std::vector<tag_t>& tags)
    {
        for (const auto& tag : tags)
            if (!is_csi(tag))
                tag_output(port, tag.offset, tag);
        for (const auto& link :
             read_frame_csi(tags, d_site.at_frame_start(), d_frame_length, d_warn)) {
            if (link.receiver == d_site.name(port))
                d_site.learn(port, link);
            else
                d_warn.once("ignoring " + link.name() + ": this is " + d_site.name(port));
        }
    }

    void report_links(int port)
    {
        expect_link(d_site.links(port), af_stbc::source, d_site.name(port), d_warn,
                    "staying silent");
        for (const auto& link : d_site.links(port))
            tag_output(port, 0, csi_tag(link));
    }

    af_stbc::relay_site d_site;
    long d_frame_length;
    std::atomic<double> d_rho_loop;
    std::atomic<double> d_rho_rr;
    std::atomic<std::uint64_t> d_next_frame{0};
};

} // namespace

af_stbc_relay::sptr af_stbc_relay::make(const af_stbc_format& format, int relay, int fingers,
                                        const std::string& rake, const fading_model::sptr& loop,
                                        double rho_loop, std::uint64_t seed)
{
    const int index = af_stbc::relay_index(format, relay);
    const af_stbc::relay_site::settings settings{format, {index}, fingers, rake,
                                                 loop,   nullptr, seed};
    return gnuradio::make_block_sptr<af_stbc_relay_impl>("af_stbc_relay", settings, rho_loop, 0);
}

af_stbc_relay_pair::sptr af_stbc_relay_pair::make(const af_stbc_format& format, int fingers,
                                                  const std::string& rake,
                                                  const fading_model::sptr& loop, double rho_loop,
                                                  const fading_model::sptr& inter_relay,
                                                  double rho_rr, std::uint64_t seed)
{
    one_of("a relay pair's code", format.code(), {"fd2", "hd2"});
    const af_stbc::relay_site::settings settings{format, {0, 1},      fingers, rake,
                                                 loop,   inter_relay, seed};
    return gnuradio::make_block_sptr<af_stbc_relay_impl>("af_stbc_relay_pair", settings, rho_loop,
                                                         rho_rr);
}

} // namespace gr::coop
