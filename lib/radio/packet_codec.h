#pragma once

#include "dsp/span.h"

#include <cstdint>
#include <vector>

namespace gr::coop {

//! Packets to symbols and back. The layout is in docs/formats.md.
class packet_codec
{
public:
    struct packet {
        bool intact;
        std::uint32_t sequence;
        //! Of a damaged packet, the whole field. It lasts until the codec's next call.
        span<const std::uint8_t> payload;
    };

    packet_codec(int alphabet, int payload_bytes, int frame_symbols);

    int payload_bytes() const { return d_payload_bytes; }
    int symbols() const { return d_coded_symbols + length(d_padding); }

    void encode(std::uint32_t sequence, span<const std::uint8_t> payload,
                span<std::uint8_t> symbols);
    packet decode(span<const std::uint8_t> symbols);

private:
    int symbols_for(int bytes) const;
    std::uint32_t checksum() const;
    void whiten();

    int d_alphabet;
    int d_payload_bytes;
    int d_coded_symbols = 0;
    std::vector<std::uint8_t> d_bytes;
    std::vector<std::uint8_t> d_whitening;
    std::vector<std::uint8_t> d_padding;
};

} // namespace gr::coop
