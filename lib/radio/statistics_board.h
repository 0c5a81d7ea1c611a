#pragma once

#include <gnuradio/coop/radio_format.h>

#include <mutex>

namespace gr::coop {

//! A node's statistics, which its own thread writes and any other reads.
class statistics_board
{
public:
    void set(const std::string& name, double value)
    {
        const std::scoped_lock lock(d_mutex);
        d_values[name] = value;
    }

    void set(const node_statistics& values)
    {
        const std::scoped_lock lock(d_mutex);
        for (const auto& [name, value] : values)
            d_values[name] = value;
    }

    void add(const std::string& name, double more)
    {
        const std::scoped_lock lock(d_mutex);
        d_values[name] += more;
    }

    node_statistics read() const
    {
        const std::scoped_lock lock(d_mutex);
        return d_values;
    }

private:
    mutable std::mutex d_mutex;
    node_statistics d_values;
};

} // namespace gr::coop
