#pragma once

#include "dsp/span.h"

#include <gnuradio/logger.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

namespace gr::coop {

//! Logs each warning once, since a fault in a stream usually returns in every frame.
class warnings
{
public:
    explicit warnings(gr::logger_ptr logger) : d_logger(std::move(logger)) {}

    void once(const std::string& text)
    {
        constexpr std::size_t most = 100;
        if (d_logged.size() < most && d_logged.insert(text).second)
            d_logger->warn("{:s}", text);
    }

private:
    gr::logger_ptr d_logger;
    std::set<std::string> d_logged;
};

inline void warn_of_large_symbols(span<const std::uint8_t> symbols, int alphabet, warnings& warn)
{
    if (std::any_of(symbols.begin(), symbols.end(), [&](int symbol) { return symbol >= alphabet; }))
        warn.once("input symbols must be below " + std::to_string(alphabet) +
                  "; larger ones are taken modulo that");
}

} // namespace gr::coop
