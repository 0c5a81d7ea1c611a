#pragma once

#include <gnuradio/coop/api.h>
#include <gnuradio/sync_block.h>

#include <atomic>
#include <map>

// The samples of a SigMF recording, for gr_coop node. Its metadata is handled in Python.

namespace gr::coop {

//! The radio's time, by the index of the sample at which each unbroken stretch starts.
using captures = std::map<std::uint64_t, std::int64_t>;

//! A block on an open file of cf32 or, with `shorts`, ci16 samples. A failure ends its stream.
class COOP_API recording_block : virtual public gr::sync_block
{
public:
    using sptr = std::shared_ptr<recording_block>;

    //! Takes its times from `rx_time` and `tx_time`.
    static sptr make_sink(int file, bool shorts, double sample_rate);
    static sptr make_source(int file, bool shorts, double sample_rate, const captures& times);

    //! Only once the flowgraph has stopped.
    const captures& times() const { return d_times; }
    //! An errno, or 0.
    int error() const { return d_error; }

protected:
    captures d_times;
    std::atomic<int> d_error{0};
};

} // namespace gr::coop
