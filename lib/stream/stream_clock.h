#pragma once

#include "stream/warnings.h"

#include <gnuradio/block.h>

#include <optional>

namespace gr::coop {

//! Follows the `rx_time` and `rx_rate` tags of a radio's stream.
class stream_clock
{
public:
    struct stretch {
        //! The samples before the next such tag.
        int count;
        //! The time of the first, if it is not the one that was due.
        std::optional<std::int64_t> time;
    };

    explicit stream_clock(double sample_rate) : d_sample_rate(sample_rate) {}

    double sample_rate() const { return d_sample_rate; }
    stretch read(gr::block& block, int port, int available, std::int64_t due, warnings& warn);

private:
    double d_sample_rate;
    std::optional<std::int64_t> d_last_time;
    std::vector<tag_t> d_tags;
};

} // namespace gr::coop
