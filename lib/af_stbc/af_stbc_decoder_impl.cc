#include <gnuradio/coop/af_stbc_decoder.h>

#include "af_stbc/decoder.h"
#include "stream/chunked_block.h"
#include "stream/csi_tag.h"
#include "stream/ports.h"

#include <atomic>

namespace gr::coop {
namespace {

class af_stbc_decoder_impl final : public af_stbc_decoder, public chunked_block
{
public:
    af_stbc_decoder_impl(const af_stbc_format& format, int rake_outputs,
                         const std::string& whitening, int search_budget)
        : gr::block("af_stbc_decoder", float_ports(rake_outputs), byte_ports()),
          chunked_block(format.symbols_per_frame(), format.symbols_per_frame()),
          d_format(format),
          d_rake_outputs(rake_outputs),
          d_decoder(format, rake_outputs, whitening),
          d_budget(af_stbc::checked_budget(search_budget))
    {
    }

    void set_search_budget(int search_budget) override
    {
        d_budget = af_stbc::checked_budget(search_budget);
    }

    std::uint64_t budget_hits() const override { return d_budget_hits; }

private:
    int process(const chunk& chunk) override
    {
        const int frame = d_format.symbols_per_frame();
        if (chunk.length < frame)
            d_warn.once("the input ended inside a frame; its missing part counts as zero");
        follow_csi(chunk);
        d_budget_hits += d_decoder.decode(chunk.input<float>(frame * d_rake_outputs), d_budget,
                                          chunk.output<std::uint8_t>(frame));
        return frame;
    }

    void follow_csi(const chunk& chunk)
    {
        std::vector<tag_t> at_start;
        for (const auto& tag : chunk.tags[0]) {
            if (!is_csi(tag))
                tag_output(0, tag.offset, tag);
            else if (tag.offset == 0)
                at_start.push_back(tag);
            else
                d_warn.once(
                    "ignoring csi tags inside a frame; each channel's frame_length must be " +
                    std::to_string(d_format.samples_per_frame()));
        }
        for (const auto& link : read_csi(at_start, d_warn))
            store_link(d_links, link);
        if (!at_start.empty())
            d_decoder.set_channel(d_links);

        check_link(af_stbc::source, af_stbc::destination);
        for (int relay = 0; relay < d_format.relays(); ++relay) {
            check_link(af_stbc::source, af_stbc::relay_names[relay]);
            check_link(af_stbc::relay_names[relay], af_stbc::destination);
        }
    }

    void check_link(std::string_view transmitter, std::string_view receiver)
    {
        const link_state* link =
            expect_link(d_links, transmitter, receiver, d_warn, "decoding without it");
        if (link != nullptr && receiver == af_stbc::destination &&
            length(link->response) != d_rake_outputs * d_format.ppm())
            d_warn.once("ignoring " + link->name() + ": it is not from a Rake of this size");
    }

    af_stbc_format d_format;
    int d_rake_outputs;
    af_stbc::decoder d_decoder;
    link_states d_links;
    std::atomic<int> d_budget;
    std::atomic<std::uint64_t> d_budget_hits{0};
};

} // namespace

af_stbc_decoder::sptr af_stbc_decoder::make(const af_stbc_format& format, int fingers,
                                            const std::string& whitening, int search_budget)
{
    return gnuradio::make_block_sptr<af_stbc_decoder_impl>(format, format.rake_outputs(fingers),
                                                           whitening, search_budget);
}

} // namespace gr::coop
