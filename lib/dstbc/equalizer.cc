#include "dstbc/equalizer.h"

#include "dstbc/tcm.h"

namespace gr::coop::dstbc {

equalizer::equalizer(const dstbc_format& format, bool input_in_time)
    : d_format(format),
      d_input_in_time(input_in_time),
      d_ofdm(format.waveform() == "ofdm"),
      d_fft(format.block(), true),
      d_weights(format.block()),
      d_reliability(format.points_per_block(), 1),
      d_time(format.block()),
      d_bins(format.block()),
      d_points(2 * format.codewords_per_frame() * format.points_per_block()),
      d_labels(d_points.size()),
      d_interleaver(tcm_interleaver(format.points_per_block())),
      d_deinterleaved(format.tcm() ? d_points.size() : 0)
{
    if (format.mlse())
        d_mlse.emplace(format.points(), std::min(format.memory(), format.points_per_block() - 1));
}

void equalizer::set_channel(const block_channel& channel)
{
    const int size = d_format.block();
    if (d_mlse)
        return tune_mlse(channel);
    if (d_ofdm) {
        for (int bin = 0; bin < size; ++bin) {
            d_weights[bin] = 1 / (channel.gain[bin] + 1e-30F);
            d_reliability[bin] = channel.gain[bin] / channel.noise[bin];
        }
        return;
    }
    // The padding has no energy. Undoing the mean shrinkage keeps QAM's thresholds right.
    const float bin_energy = 1.0F * d_format.points_per_block() / size;
    double shrinkage = 1e-30;
    for (int bin = 0; bin < size; ++bin) {
        d_weights[bin] = 1 / (channel.gain[bin] + channel.noise[bin] / bin_energy);
        shrinkage += d_weights[bin] * channel.gain[bin] / size;
    }
    const double transforms = d_input_in_time ? size : std::sqrt(size);
    for (float& weight : d_weights)
        weight = static_cast<float>(std::min(weight / (shrinkage * transforms), 1e30));
}

void equalizer::tune_mlse(const block_channel& channel)
{
    const int size = d_format.block();
    std::copy(channel.gain.begin(), channel.gain.end(), d_bins.begin());
    d_fft.inverse(d_bins, d_time);
    scale(d_time, 1.0 / size);
    d_mlse.value().set_channel(d_time);
    std::fill(d_weights.begin(), d_weights.end(), 1 / std::sqrt(size));
}

void equalizer::decide(span<const sample> combined, span<std::uint8_t> symbols)
{
    const int count = d_format.points_per_block();
    for (int block = 0; block < 2 * d_format.codewords_per_frame(); ++block)
        equalize(combined.subspan(block * d_format.block(), d_format.block()).data(),
                 &d_points[block * count]);
    d_isi_remains = d_mlse.has_value();
    if (d_mlse)
        d_mlse->decide(count, d_points, d_labels);

    if (d_format.tcm())
        decode_tcm(symbols);
    else if (d_mlse)
        std::copy(d_labels.begin(), d_labels.end(), symbols.first(d_labels.size()).data());
    else
        decide_nearest(d_format.points(), d_points, symbols.first(d_points.size()).data());
}

void equalizer::equalize(const sample* block, sample* points)
{
    const std::size_t count = d_format.points_per_block();
    if (d_ofdm)
        return scale_each({points, count}, block, d_weights.data());
    if (d_input_in_time && d_mlse) {
        std::copy_n(block, count, points);
        return;
    }
    if (d_input_in_time) {
        std::copy_n(block, d_time.size(), d_time.begin());
        d_fft.forward(d_time, d_bins);
        block = d_bins.data();
    }
    scale_each(d_bins, block, d_weights.data());
    d_fft.inverse(d_bins, d_time);
    std::copy_n(d_time.begin(), count, points);
}

const samples& equalizer::points()
{
    const int count = d_format.points_per_block();
    for (int first = 0; d_isi_remains && first < length(d_points); first += count)
        d_mlse.value().cancel_isi(span(d_labels).subspan(first, count),
                                  span(d_points).subspan(first, count));
    d_isi_remains = false;
    return d_points;
}

void equalizer::decode_tcm(span<std::uint8_t> symbols)
{
    const int steps = length(d_interleaver);
    const samples& soft = points();
    for (int first = 0; first < length(soft); first += steps)
        for (int i = 0; i < steps; ++i)
            d_deinterleaved[first + i] =
                soft[first + d_interleaver[i]] * d_reliability[d_interleaver[i & ~1]];
    d_search.run(ungerboeck_code(), steps, d_deinterleaved, d_labels);
    const int count = d_format.symbols_per_codeword();
    for (int codeword = 0; codeword < d_format.codewords_per_frame(); ++codeword)
        std::transform(&d_labels[codeword * steps], &d_labels[codeword * steps + count],
                       &symbols[codeword * count], [](int label) { return label / 2; });
}

} // namespace gr::coop::dstbc
