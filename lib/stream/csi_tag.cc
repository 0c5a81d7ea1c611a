#include "stream/csi_tag.h"

#include "stream/metadata.h"

#include <cmath>
#include <stdexcept>
#include <tuple>

namespace gr::coop {
namespace {

const pmt::pmt_t& csi_key()
{
    static const pmt::pmt_t key = pmt::intern("csi");
    return key;
}

pmt::pmt_t csi_field(const pmt::pmt_t& csi, const char* name)
{
    return pmt::dict_ref(csi, pmt::intern(name), pmt::PMT_NIL);
}

void expect_field(bool valid, const std::string& expectation)
{
    if (!valid)
        throw std::invalid_argument(expectation);
}

template <class Values>
bool all_finite(const Values& values)
{
    return std::all_of(values.begin(), values.end(),
                       [](auto value) { return std::isfinite(std::norm(value)); });
}

link_state parse_csi(const pmt::pmt_t& csi)
{
    expect_field(pmt::is_dict(csi), "it must be a dictionary");
    const auto transmitter = csi_field(csi, "transmitter");
    const auto receiver = csi_field(csi, "receiver");
    const auto taps = csi_field(csi, "taps");
    const auto first_arrival = csi_field(csi, "first_arrival");
    const auto noise = csi_field(csi, "noise_density");
    const auto response = csi_field(csi, "response");
    expect_field(pmt::is_symbol(transmitter) && pmt::is_symbol(receiver),
                 "transmitter and receiver must be symbols");
    expect_field(pmt::is_c32vector(taps), "taps must be a complex vector");
    expect_field(pmt::is_integer(first_arrival), "first_arrival must be an integer");
    expect_field(pmt::is_real(noise) || pmt::is_integer(noise), "noise_density must be a number");
    expect_field(pmt::is_null(response) || pmt::is_f32vector(response),
                 "response must be a float vector");

    link_state link;
    link.transmitter = pmt::symbol_to_string(transmitter);
    link.receiver = pmt::symbol_to_string(receiver);
    link.taps = pmt::c32vector_elements(taps);
    link.noise_density = pmt::to_double(noise);
    if (!pmt::is_null(response))
        link.response = pmt::f32vector_elements(response);
    const long arrival = pmt::to_long(first_arrival);
    expect_field(arrival >= 0 && arrival < static_cast<long>(link.taps.size()),
                 "first_arrival must be the index of a tap");
    link.first_arrival = static_cast<int>(arrival);
    expect_field(all_finite(link.taps) && all_finite(link.response), "its values must be finite");
    expect_field(std::isfinite(link.noise_density) && link.noise_density >= 0,
                 "noise_density must be finite and not negative");
    const auto gain = csi_field(csi, "path_gain");
    link.path_gain = pmt::is_null(gain) ? 1 : pmt::to_double(gain);
    expect_field(std::isfinite(link.path_gain) && link.path_gain >= 0,
                 "path_gain must be finite and not negative");
    return link;
}

} // namespace

bool is_csi(const tag_t& tag) { return pmt::eq(tag.key, csi_key()); }

tag_t csi_tag(const link_state& link)
{
    metadata fields;
    fields.add("transmitter", pmt::intern(link.transmitter))
        .add("receiver", pmt::intern(link.receiver))
        .add("taps", pmt::init_c32vector(link.taps.size(), link.taps))
        .add("first_arrival", pmt::from_long(link.first_arrival))
        .add("noise_density", pmt::from_double(link.noise_density))
        .add("path_gain", pmt::from_double(link.path_gain));
    if (!link.response.empty())
        fields.add("response", pmt::init_f32vector(link.response.size(), link.response));
    return make_tag(0, csi_key(), fields.dictionary());
}

const link_state* expect_link(const link_states& links, std::string_view transmitter,
                              std::string_view receiver, warnings& warn, const char* otherwise)
{
    const link_state* link = find_link(links, transmitter, receiver);
    if (link == nullptr)
        warn.once("no csi tag describes " + link_name(transmitter, receiver) + "; " + otherwise);
    return link;
}

link_states read_frame_csi(const std::vector<tag_t>& tags, bool starts_frame, long frame_length,
                           warnings& warn)
{
    for (const auto& tag : tags)
        if (is_csi(tag) && (tag.offset != 0 || !starts_frame))
            warn.once("a csi tag came inside a frame; each channel's frame_length must be " +
                      std::to_string(frame_length));
    return read_csi(tags, warn);
}

link_states read_csi(const std::vector<tag_t>& tags, warnings& warn)
{
    link_states links;
    for (const auto& tag : tags) {
        if (!is_csi(tag))
            continue;
        try {
            const link_state link = parse_csi(tag.value);
            if (find_link(links, link.transmitter, link.receiver) != nullptr)
                warn.once("two csi tags describe " + link.name() +
                          "; each channel needs its own nodes, and the link's frame length");
            store_link(links, link);
        } catch (const std::exception& error) {
            warn.once(std::string("ignoring a csi tag: ") + error.what());
        }
    }
    // Tags on one item come in any order, and sums over links must not depend on it.
    std::sort(links.begin(), links.end(), [](const link_state& a, const link_state& b) {
        return std::tie(a.receiver, a.transmitter) < std::tie(b.receiver, b.transmitter);
    });
    return links;
}

} // namespace gr::coop
