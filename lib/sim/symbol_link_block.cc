#include "sim/symbol_link_block.h"

#include "stream/chunked_block.h"
#include "stream/ports.h"

namespace gr::coop {
namespace {

class symbol_link_block final : public chunked_block
{
public:
    explicit symbol_link_block(const std::shared_ptr<symbol_link>& link)
        : gr::block("symbol_link", byte_ports(), byte_ports()),
          chunked_block(link->symbols_per_frame(), link->symbols_per_frame()),
          d_link(link)
    {
    }

private:
    int process(const chunk& chunk) override
    {
        const int symbols = d_link->symbols_per_frame();
        d_link->simulate_frame(d_frame++, chunk.input<std::uint8_t>(symbols),
                               chunk.output<std::uint8_t>(symbols));
        return symbols;
    }

    std::shared_ptr<symbol_link> d_link;
    std::uint64_t d_frame = 0;
};

} // namespace

block_sptr make_symbol_link_block(const std::shared_ptr<symbol_link>& link)
{
    return gnuradio::make_block_sptr<symbol_link_block>(link);
}

} // namespace gr::coop
