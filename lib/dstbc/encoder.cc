#include "dstbc/encoder.h"

#include "dstbc/tcm.h"

#include <algorithm>

namespace gr::coop::dstbc {

encoder::encoder(const dstbc_format& format, block_shape shape)
    : d_format(format),
      d_shape(std::move(shape)),
      d_ofdm(format.waveform() == "ofdm"),
      d_symbol_fft(format.block(), true),
      d_sample_fft(d_shape.size, true),
      d_interleaver(tcm_interleaver(format.points_per_block())),
      d_labels(d_interleaver.size()),
      d_points(d_labels.size()),
      d_padded(format.block()),
      d_bins(format.block()),
      d_shaped(d_shape.size),
      d_block(d_shape.size)
{
    for (int value = 0; value < 256; ++value)
        d_alphabet.push_back(format.points()[value % format.points().size()]);
    const double scale = std::sqrt(1.0 * d_shape.size * (d_ofdm ? 1 : format.block()));
    for (const float gain : d_shape.pulse)
        d_gains.push_back(static_cast<float>(gain / scale));
}

void encoder::encode(span<const std::uint8_t> symbols, span<sample> first, span<sample> second)
{
    const bool sends_twice = !d_format.direct() && d_format.protocol() != 2;
    if (!sends_twice)
        std::fill(second.begin(), second.end(), 0);
    const int count = d_format.symbols_per_codeword();
    for (int codeword = 0; codeword < d_format.codewords_per_frame(); ++codeword) {
        const int early = 2 * codeword * d_shape.stride();
        const int late = early + d_shape.stride();
        map(symbols.subspan(codeword * count, count));
        form_block(0);
        write(&first[early]);
        if (sends_twice)
            write_reversed(1, &second[late]);
        form_block(1);
        write_reversed(-1, &first[late]);
        if (sends_twice)
            write(&second[early]);
    }
}

void encoder::map(span<const std::uint8_t> symbols)
{
    if (!d_format.tcm()) {
        std::transform(symbols.data(), symbols.data() + symbols.size(), d_points.begin(),
                       [&](int symbol) { return d_alphabet[symbol]; });
        return;
    }
    tcm_encode(symbols, d_labels);
    for (int i = 0; i < length(d_labels); ++i)
        d_points[d_interleaver[i]] = d_alphabet[d_labels[i]];
}

void encoder::form_block(int which)
{
    const int count = d_format.points_per_block();
    const bool is_plain = !d_ofdm && d_shape.oversampling == 1;
    samples& points = is_plain ? d_block : d_padded;
    std::copy_n(&d_points[which * count], count, points.begin());
    if (is_plain)
        return;
    if (!d_ofdm)
        d_symbol_fft.forward(d_padded, d_bins);
    const sample* bins = d_ofdm ? d_padded.data() : d_bins.data();
    for (int alias = 0; alias < d_shape.size; alias += d_format.block())
        scale_each({&d_shaped[alias], d_bins.size()}, bins, &d_gains[alias]);
    d_sample_fft.inverse(d_shaped, d_block);
}

void encoder::write(sample* to) const
{
    std::copy(d_block.begin(), d_block.end(), to + d_shape.prefix);
    add_prefix(to);
}

void encoder::write_reversed(float sign, sample* to) const
{
    reverse_conjugated(d_block, d_shape.mirror, sign, to + d_shape.prefix);
    add_prefix(to);
}

void encoder::add_prefix(sample* to) const
{
    // On a radio the prefix can be longer than the block.
    for (int end = d_shape.prefix; end > 0; end -= d_shape.size) {
        const int count = std::min(end, d_shape.size);
        std::copy_n(to + end - count + d_shape.size, count, to + end - count);
    }
}

} // namespace gr::coop::dstbc
