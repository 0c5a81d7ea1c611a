#include "mbofdm/cooperation/exact_slots.h"

#include "mbofdm/cooperation/messages.h"
#include "stream/csi_tag.h"

namespace gr::coop::mbofdm {

exact_slots::exact_slots(const mbofdm_protocol& protocol, int antennas)
    : d_protocol(protocol),
      d_input(protocol.bands(), antennas, protocol.wide()),
      d_links(antennas),
      d_antennas(antennas)
{
}

void exact_slots::take(const chunk& slot, warnings& warn)
{
    d_headers = {};
    for (int antenna = 0; antenna < length(d_antennas); ++antenna)
        read_tags(antenna, slot.tags[antenna], warn);
    if (std::none_of(d_headers.begin(), d_headers.end(),
                     [](const auto& header) { return header && header->length > 0; }) &&
        d_input.end() > 0)
        return;

    const int skipped = (payload_start - 1) * symbol_length * d_input.oversampling();
    d_input.restart();
    if (!d_input.append(slot.inputs, skipped, d_protocol.samples_per_slot() - skipped))
        warn.once("some samples are not finite, or beyond 1e5; they count as zero");
    for (int antenna = 0; antenna < length(d_antennas); ++antenna)
        for (const int band : d_protocol.bands())
            d_antennas[antenna].payload[band] = d_input.at(
                antenna, band, symbol_length + (d_protocol.wide() ? 2 * filter_delay : 0));
}

void exact_slots::read_tags(int antenna, const std::vector<tag_t>& tags, warnings& warn)
{
    for (const auto& tag : tags) {
        if (tag.offset != 0 && (is_csi(tag) || is_packet_tag(tag)))
            warn.once("a tag came inside a slot; the channel's frame_length must be " +
                      std::to_string(d_protocol.samples_per_slot()));
        const auto header = is_packet_tag(tag) ? header_in(tag) : std::nullopt;
        const auto note = header ? slot_note::decode(header->mac) : std::nullopt;
        if (note && header->payload_symbols() <=
                        packet_header::of(d_protocol.format(), d_protocol.payload_bytes(), 0)
                            .payload_symbols())
            d_headers[note->node] = header;
    }
    link_states& links = d_links[antenna];
    for (const auto& link : read_csi(tags, warn))
        store_link(links, link);

    exact_antenna& view = d_antennas[antenna];
    view.oversampling = d_protocol.oversampling();
    view.powers.fill(d_protocol.power());
    view.noise = 0;
    for (const auto& link : links)
        view.noise += link.noise_density / view.oversampling;
    for (int node = 0; node < 2; ++node) {
        const auto link = std::find_if(links.begin(), links.end(), [&](const link_state& one) {
            return one.transmitter == node_names[node];
        });
        if (link != links.end())
            view.taps[node].fill(link->taps);
        else if (d_headers[node])
            warn.once(std::string("no csi tag describes a link from ") + node_names[node] +
                      "; it counts as silent");
    }
}

} // namespace gr::coop::mbofdm
