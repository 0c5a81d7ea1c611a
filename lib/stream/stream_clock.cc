#include "stream/stream_clock.h"

#include "stream/time_tags.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_reader.h>

#include <sstream>

namespace gr::coop {
namespace {

//! By how much the blocks between the stream's source and an input change the sample rate.
double rate_factor_before(const gr::block& block, int port)
{
    double factor = 1;
    for (auto writer = block.detail()->input(port)->buffer()->link();
         writer->detail()->ninputs() > 0; writer = writer->detail()->input(0)->buffer()->link())
        factor *= writer->relative_rate();
    return factor;
}

bool agree(double rate, double other) { return std::abs(rate / other - 1) < 1e-6; }

} // namespace

stream_clock::stretch stream_clock::read(gr::block& block, int port, int available,
                                         std::int64_t due, warnings& warn)
{
    const radio_keys& key = radio_key();
    const std::uint64_t first = block.nitems_read(port);
    block.detail()->get_tags_in_range(d_tags, port, first, first + available, block.unique_id());
    pmt::pmt_t value;
    for (const auto& tag : d_tags) {
        const int offset = tag.offset - first;
        const bool is_time = pmt::eq(tag.key, key.rx_time);
        const bool is_rate = pmt::eq(tag.key, key.rx_rate) && pmt::is_real(tag.value) &&
                             pmt::to_double(tag.value) >= 1;
        if (offset > 0 && (is_time || is_rate))
            available = std::min(available, offset);
        else if (is_time)
            value = tag.value;
        else if (is_rate)
            follow_rate(pmt::to_double(tag.value), rate_factor_before(block, port), warn);
    }
    const auto time = value ? exact_time_in_tag(value, d_sample_rate) : std::nullopt;
    if (value && !time)
        warn.once("ignoring an rx_time that is not a tuple of whole and fractional seconds");
    // One that repeats the last value is stale. Retuning brings a tag without a gap.
    if (!time || std::exchange(d_last_time, time->whole) == time->whole)
        return {available, std::nullopt};
    d_fraction = time->fraction;
    return {available, time->whole != due ? std::optional(time->whole) : std::nullopt};
}

// Stock resamplers pass the radio's rx_rate on as it is.
void stream_clock::follow_rate(double tagged, double upstream_factor, warnings& warn)
{
    const bool is_resampled = d_stated_rate && agree(tagged * upstream_factor, *d_stated_rate);
    d_sample_rate = is_resampled ? tagged * upstream_factor : tagged;
    if (!d_stated_rate || is_resampled)
        return;
    std::ostringstream text;
    text.precision(10);
    text << "the stream's rx_rate is " << tagged;
    if (!agree(upstream_factor, 1))
        text << ", a block before this one changes the rate by " << upstream_factor;
    text << ", and the radio_format's sample_rate is " << *d_stated_rate
         << "; times follow rx_rate, so if that is stale, take it out with a Tag Gate";
    warn.once(text.str());
}

} // namespace gr::coop
