#pragma once

#include "dsp/random.h"
#include "dsp/require.h"

#include <climits>

namespace gr::coop {

//! Which frames of which links share a draw.
class fade_schedule
{
public:
    explicit fade_schedule(int frames_per_fade)
        : d_frames(in_range("frames_per_fade", frames_per_fade, 0, INT_MAX))
    {
    }

    random_stream random_for(std::uint64_t seed, const std::string& transmitter,
                             const std::string& receiver, std::uint64_t frame) const
    {
        return {seed, "fading/" + transmitter + "/" + receiver,
                d_frames == 0 ? 0 : frame / d_frames};
    }

private:
    int d_frames;
};

} // namespace gr::coop
