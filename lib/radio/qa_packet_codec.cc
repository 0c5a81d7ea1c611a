#include "radio/packet_codec.h"
#include "testing/kernel_test.h"

#include <rapidcheck.h>

namespace gr::coop {
namespace {

using bytes = std::vector<std::uint8_t>;

KERNEL_TEST(radio, any_packet_survives_any_alphabet_and_any_changed_byte_is_noticed)
{
    CPPUNIT_ASSERT(rc::check([](const bytes& payload, std::uint32_t sequence) {
        const int alphabet = *rc::gen::resize(100, rc::gen::inRange(2, 257));
        const int frame = *rc::gen::inRange(1, 300);
        packet_codec codec(alphabet, length(payload) + *rc::gen::inRange(1, 9), frame);
        bytes symbols(codec.symbols());
        codec.encode(sequence, payload, symbols);
        RC_ASSERT(codec.symbols() % frame == 0);
        RC_ASSERT(*std::max_element(symbols.begin(), symbols.end()) < alphabet);

        const auto packet = codec.decode(symbols);
        RC_ASSERT(packet.intact);
        RC_ASSERT(packet.sequence == sequence);
        RC_ASSERT(bytes(packet.payload.begin(), packet.payload.end()) == payload);

        auto& symbol = symbols[*rc::gen::inRange(1, 11)];
        symbol = (symbol + 1) % alphabet;
        RC_ASSERT(!codec.decode(symbols).intact);
    }));
}

KERNEL_TEST(radio, a_constant_stream_is_no_packet)
{
    packet_codec codec(4, 16, 1);
    for (const int symbol : {0, 3, 255})
        CPPUNIT_ASSERT(!codec.decode(bytes(codec.symbols(), symbol)).intact);
}

} // namespace
} // namespace gr::coop
