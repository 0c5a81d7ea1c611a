#pragma once

#include "dsp/link_state.h"
#include "mbofdm/cooperation/exact_reader.h"
#include "mbofdm/modem/band_input.h"
#include "stream/chunked_block.h"

namespace gr::coop::mbofdm {

//! A block's input, one slot at a time, with what its `packet` and `csi` tags say.
class exact_slots
{
public:
    exact_slots(const mbofdm_protocol& protocol, int antennas);

    void take(const chunk& slot, warnings& warn);

    const slot_headers& headers() const { return d_headers; }
    span<const exact_antenna> antennas() const { return d_antennas; }

private:
    void read_tags(int antenna, const std::vector<tag_t>& tags, warnings& warn);

    mbofdm_protocol d_protocol;
    band_input d_input;
    slot_headers d_headers;
    std::vector<link_states> d_links;
    std::vector<exact_antenna> d_antennas;
};

} // namespace gr::coop::mbofdm
