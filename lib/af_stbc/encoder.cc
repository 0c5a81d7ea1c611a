#include "af_stbc/encoder.h"

#include "af_stbc/generator.h"
#include "af_stbc/protocol.h"

namespace gr::coop::af_stbc {

encoder::encoder(const af_stbc_format& format)
    : d_ppm(format.ppm()),
      d_slots(format.slots()),
      d_generator(
          (std::sqrt(protocol::of(format.code()).power()) * generator(format)).cast<float>()),
      d_codeword(d_slots * d_ppm)
{
}

void encoder::encode(span<const std::uint8_t> symbols, span<float> amplitudes)
{
    const int codewords = length(symbols) / d_slots;
    for (int codeword = 0; codeword < codewords; ++codeword) {
        d_codeword.setZero();
        for (int i = 0; i < d_slots; ++i)
            d_codeword += d_generator.col(i * d_ppm + symbols[codeword * d_slots + i] % d_ppm);
        for (int slot = 0; slot < d_slots; ++slot)
            std::copy_n(&d_codeword[slot * d_ppm], d_ppm,
                        &amplitudes[(slot * codewords + codeword) * d_ppm]);
    }
}

} // namespace gr::coop::af_stbc
