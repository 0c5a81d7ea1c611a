#pragma once

#include "dsp/complex_samples.h"

#include <algorithm>
#include <cstdint>

namespace gr::coop {

//! Beyond the full scale of 16-bit counts, and small enough that no sum of products overflows.
constexpr float largest_sample = 1e5;

//! So many at once, with the history before them, stay in a core's own cache.
constexpr int cached_samples = 8192;

//! An unbroken stretch of received samples, addressed by the radio's time.
class sample_history
{
public:
    std::int64_t start() const { return d_start; }
    std::int64_t end() const { return d_start + d_count; }

    void restart(std::int64_t time)
    {
        d_count = 0;
        d_start = time;
    }

    //! Returns the room for more samples.
    sample* extend(int count)
    {
        d_samples.resize(std::max<std::size_t>(d_samples.size(), d_count + count));
        d_count += count;
        return d_samples.data() + d_count - count;
    }

    void append(span<const sample> more)
    {
        std::copy_n(more.data(), more.size(), extend(length(more)));
    }

    //! For a time from start() to end().
    const sample* at(std::int64_t time) const { return d_samples.data() + (time - d_start); }

    void forget_before(std::int64_t time)
    {
        // Only once most of it is stale, so that each sample moves less than once on average.
        const std::int64_t stale = std::min(time, end()) - d_start;
        if (4 * stale > 3 * d_count) {
            std::copy(d_samples.data() + stale, d_samples.data() + d_count, d_samples.data());
            d_count -= stale;
            d_start += stale;
        }
    }

    //! Gives the samples less `offset`, and zero where there are none.
    void read(std::int64_t first, sample offset, span<sample> output) const
    {
        const std::int64_t from = std::clamp(first, d_start, end());
        const std::int64_t to = std::clamp(first + length(output), d_start, end());
        if (to - from < length(output))
            std::fill(output.begin(), output.end(), 0);
        if (from < to && offset == 0.0F)
            std::copy(at(from), at(to), &output[from - first]);
        else if (from < to)
            std::transform(&d_samples[from - d_start], d_samples.data() + (to - d_start),
                           &output[from - first],
                           [offset](sample value) { return value - offset; });
    }

    void subtract(std::int64_t first, span<const sample> interference)
    {
        for (std::int64_t time = std::max(first, d_start);
             time < std::min(first + length(interference), end()); ++time)
            d_samples[time - d_start] -= interference[time - first];
    }

private:
    //! It never shrinks, because a vector grows far more slowly than it is copied into.
    std::vector<sample> d_samples;
    std::int64_t d_count = 0;
    std::int64_t d_start = 0;
};

} // namespace gr::coop
