#pragma once

#include <malloc.h>

#include <fstream>
#include <string>

namespace gr::coop {

//! How far the process's resident memory has risen, at most, since the meter was made.
class memory_meter
{
public:
    memory_meter()
    {
        malloc_trim(0); // Or memory that was freed before would be used again unseen.
        std::ofstream("/proc/self/clear_refs") << 5; // Resets the peak.
        d_at_start = status_bytes("VmRSS:");
    }

    double peak_bytes() const { return status_bytes("VmHWM:") - d_at_start; }

private:
    static double status_bytes(const std::string& key)
    {
        std::ifstream status("/proc/self/status");
        for (std::string word; status >> word && word != key;) {
        }
        double kibibytes = 0;
        status >> kibibytes;
        return 1024 * kibibytes;
    }

    double d_at_start;
};

} // namespace gr::coop
