#include "mbofdm/cooperation/slot_note.h"

#include "dsp/require.h"

namespace gr::coop::mbofdm {
namespace {

constexpr std::uint8_t protocol_and_version = 0xc1;

} // namespace

mac_header slot_note::encode() const
{
    mac_header mac{protocol_and_version};
    mac[1] = node | (relays ? 2 : 0) | (has_packet ? 4 : 0) | (more ? 8 : 0);
    mac[2] = slot;
    mac[3] = slot >> 8;
    mac[4] = age;
    for (int i = 0; i < 4; ++i)
        mac[6 + i] = sequence >> 8 * i;
    return mac;
}

std::optional<slot_note> slot_note::decode(const mac_header& mac)
{
    if (mac[0] != protocol_and_version)
        return std::nullopt;
    slot_note note{mac[1] & 1,
                   (mac[1] & 2) != 0,
                   (mac[1] & 4) != 0,
                   (mac[1] & 8) != 0,
                   mac[2] | mac[3] << 8,
                   mac[4],
                   0};
    for (int i = 0; i < 4; ++i)
        note.sequence |= std::uint32_t{mac[6 + i]} << 8 * i;
    return note;
}

int node_index(const std::string& name)
{
    return one_of("node", name, {node_names[0], node_names[1]});
}

} // namespace gr::coop::mbofdm
