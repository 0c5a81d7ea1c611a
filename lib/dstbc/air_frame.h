#pragma once

#include "dstbc/block_shape.h"
#include "radio/air_budget.h"
#include "radio/training.h"

#include <array>

namespace gr::coop::dstbc {

/*!
 * A frame as nodes send it. Each interval is a sounding and then runs of codewords between pilots.
 * The relay forwards the sounding like the data, which shows the destination the whole path through
 * it and the noise that it adds. In frame 2 the relay has a head and pilots of its own, for a
 * destination that does not hear the source.
 */
struct air_frame {
    static constexpr int sounding_periods = 2;

    struct run {
        //! Within an interval's samples.
        int first;
        int length;
        //! Where it starts in each interval.
        std::array<std::int64_t, 2> offsets;
    };

    air_frame(const dstbc_format& given, const radio_format& radio);

    int interval_length() const { return 2 * format.codewords_per_frame() * shape.stride(); }
    int sounding_length() const { return (sounding_periods + 1) * layout.period(); }
    air_budget budget() const;

    dstbc_format format;
    block_shape shape;
    frame_layout layout;
    training_sequence sounding;
    std::array<std::int64_t, 2> sounding_offsets{};
    std::vector<run> runs;
    std::optional<int> relay_burst;
};

} // namespace gr::coop::dstbc
