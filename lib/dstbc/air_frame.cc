#include "dstbc/air_frame.h"

namespace gr::coop::dstbc {
namespace {

settings_digest digest_of(const dstbc_format& format)
{
    return settings_digest()
        .add("dstbc")
        .add(format.waveform())
        .add(format.alphabet())
        .add(format.symbols_per_codeword())
        .add(format.block())
        .add(format.guard())
        .add(format.direct()          ? 0
             : format.protocol() == 2 ? 2
                                      : 1)
        .add(format.codewords_per_frame())
        .add_rounded(as_const_floats(format.points()));
}

} // namespace

air_frame::air_frame(const dstbc_format& given, const radio_format& radio)
    : format(given),
      shape(block_shape::for_radio(format)),
      // Most of a period must be free of multipath, to show the noise.
      layout(radio, digest_of(format), 4 * shape.prefix, 1.0 / shape.oversampling),
      sounding(training_sequence::of_node(layout.period(), 2))
{
    const int codeword = 2 * shape.stride();
    const int samples_between_pilots = std::max(16384 / codeword, 1) * codeword;
    for (int first = 0; first < interval_length(); first += samples_between_pilots)
        runs.push_back({first, std::min(samples_between_pilots, interval_length() - first), {}});

    layout.complete_header();
    for (int interval = 0; interval < (format.direct() ? 1 : 2); ++interval) {
        if (interval > 0) {
            layout.add_turnaround();
            if (layout.has_coded_headers())
                relay_burst = layout.add_head();
            layout.add_samples(layout.margin());
        }
        if (!format.direct())
            sounding_offsets[interval] = layout.add_samples(sounding_length() + shape.prefix);
        for (auto& next : runs) {
            next.offsets[interval] = layout.add_samples(next.length + 2 * shape.prefix);
            layout.add_pilot();
            if (relay_burst)
                layout.add_pilot(*relay_burst);
        }
        layout.add_checkpoint();
    }
}

air_budget air_frame::budget() const
{
    const int intervals = format.direct() ? 1 : 2;
    const int sendings = format.direct() ? 1 : format.protocol() == 2 ? 2 : 3;
    const double blocks = 2.0 * format.codewords_per_frame();
    const int points = format.points_per_block();
    // A prefix repeats the end of its block, whose last symbols may be a silent guard.
    const auto [whole, rest] = std::div(shape.prefix / shape.oversampling, format.block());
    const int repeated = whole * points + std::max(rest - (format.block() - points), 0);
    return {static_cast<double>(layout.frame_period()),
            intervals * blocks * points * shape.oversampling, sendings * blocks * points,
            layout.framing_energy() + sendings * blocks * repeated +
                layout.training_energy(format.direct() ? 0 : 2 * sounding_periods)};
}

} // namespace gr::coop::dstbc
