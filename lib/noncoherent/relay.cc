#include "noncoherent/relay.h"

#include "dsp/require.h"
#include "dsp/samples_simd.h"

#include <stdexcept>

namespace gr::coop::noncoherent {

relay::relay(const noncoherent_format& format, int number)
    : d_format(format),
      d_index(in_range("relay", number, 1, format.code().size()) - 1),
      d_heard(format.first_stage_samples())
{
    if (format.colocated())
        throw std::invalid_argument("a relay's format must not be colocated");
    d_matrix = sparse(format.code().relays()[d_index].weights);
}

void relay::forward(span<const sample> heard, double noise_density, span<sample> sent)
{
    copy_finite(as_const_floats(heard.first(d_heard.size())), as_floats(d_heard).data());
    const auto gain =
        static_cast<float>(1 / std::sqrt(d_format.code().size() * (1 + noise_density)));
    const bool conjugates = d_format.code().relays()[d_index].conjugates;
    for (sample& value : d_heard)
        value = gain * (conjugates ? std::conj(value) : value);

    std::fill_n(sent.data(), sent.size(), 0);
    for (int codeword = 0; codeword < d_format.codewords_per_frame(); ++codeword) {
        const frame_places at(d_format, codeword);
        sent[at.sent_pilot + d_index] = d_heard[at.heard_pilot];
        for (const auto& [row, column, value] : d_matrix)
            sent[at.sent + row] += value * d_heard[at.heard + column];
    }
}

} // namespace gr::coop::noncoherent
