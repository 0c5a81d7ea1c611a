#include "af_stbc/kernel_link.h"

#include "af_stbc/decoder.h"
#include "af_stbc/network.h"

namespace gr::coop::af_stbc {
namespace {

class kernel_link final : public symbol_link
{
public:
    kernel_link(const af_stbc_format& format, const network_model& model, int fingers,
                const std::string& rake, const std::string& whitening, int search_budget)
        : d_format(format),
          d_network(format, model, fingers, rake),
          d_decoder(d_format, d_format.rake_outputs(fingers), whitening),
          d_budget(checked_budget(search_budget))
    {
    }

    int alphabet() const override { return d_format.ppm(); }
    int symbols_per_frame() const override { return d_format.symbols_per_frame(); }
    std::uint64_t budget_hits() const override { return d_budget_hits; }

    void simulate_frame(std::uint64_t trial, span<const std::uint8_t> sent,
                        span<std::uint8_t> decided) override
    {
        const auto outputs = d_network.transmit(trial, sent);
        d_decoder.set_channel(d_network.links());
        d_budget_hits += d_decoder.decode(outputs, d_budget, decided);
    }

private:
    af_stbc_format d_format;
    network d_network;
    decoder d_decoder;
    int d_budget;
    std::uint64_t d_budget_hits = 0;
};

} // namespace

std::shared_ptr<symbol_link> make_kernel_link(const af_stbc_format& format,
                                              const network_model& model, int fingers,
                                              const std::string& rake, const std::string& whitening,
                                              int search_budget)
{
    return std::make_shared<kernel_link>(format, model, fingers, rake, whitening, search_budget);
}

} // namespace gr::coop::af_stbc
