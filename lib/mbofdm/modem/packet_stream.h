#pragma once

#include "mbofdm/modem/packet_receiver.h"

namespace gr::coop::mbofdm {

//! A radio's samples as bands, and the packets in them. Times count the radio's own samples.
class packet_stream
{
public:
    //! It looks for the packets of each of the `codes`.
    packet_stream(const std::vector<mbofdm_format>& codes, std::vector<int> bands, int antennas,
                  bool wide)
        : d_input(std::move(bands), antennas, wide, true)
    {
        for (const auto& format : codes)
            d_receivers.emplace_back(format, antennas);
    }

    band_input& input() { return d_input; }

    //! The first time after `now` that is a whole number of steps from the last restart.
    std::int64_t next_step(std::int64_t now, int step) const
    {
        return now + step - (now - d_origin) % step;
    }
    bool is_at_step(std::int64_t now, int step) const { return (now - d_origin) % step == 0; }

    void restart(std::int64_t time)
    {
        d_origin = time;
        d_input.restart();
        for (auto& receiver : d_receivers)
            receiver.restart();
    }

    //! Silence after the last sample or before a gap, so that a packet that ends there comes out.
    void flush(int symbols = 2)
    {
        d_input.append({}, 0, symbols * symbol_length * d_input.oversampling());
    }

    //! Calls `use` with each packet that has come in whole, and the time at which it started.
    template <class Use>
    void find_packets(double sample_rate, Use use)
    {
        const int oversampling = d_input.oversampling();
        const int delay = oversampling > 1 ? filter_delay : 0;
        std::int64_t oldest = INT64_MAX;
        for (auto& receiver : d_receivers) {
            while (reception* heard = receiver.next(d_input, sample_rate / oversampling))
                use(*heard, d_origin + oversampling * (heard->start - delay));
            oldest = std::min(oldest, receiver.oldest());
        }
        d_input.forget_before(oldest);
    }

private:
    band_input d_input;
    std::vector<packet_receiver> d_receivers;
    std::int64_t d_origin = 0;
};

} // namespace gr::coop::mbofdm
