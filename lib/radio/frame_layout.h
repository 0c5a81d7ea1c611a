#pragma once

#include "radio/settings_digest.h"

#include <gnuradio/coop/radio_format.h>

#include <cstdint>
#include <vector>

namespace gr::coop {

/*!
 * Where things lie in a frame, in the source's samples from the start of its preamble.
 *
 * All training is made of periods, and followed by one period of silence for its multipath. A frame
 * starts with the source's head: a silent period, the preamble and a first pilot, and in frame 2
 * the header and a second pilot. A scheme appends the rest, which in frame 2 may have more heads.
 */
class frame_layout
{
public:
    static constexpr int preamble_periods = 4;
    static constexpr int relay_periods = 3;
    static constexpr int header_periods = 3;

    //! That of a burst which can be acquired by itself, with all the burst's pilots.
    struct head {
        std::int64_t offset;
        std::vector<std::int64_t> pilots;
    };

    /*!
     * `scheme` covers all that shapes its waveform.
     * `data_power` is the mean power of the scheme's samples. The frames of a `second_hop` come
     * from relays, and have other training, so that nobody takes them for the source's.
     */
    frame_layout(const radio_format& radio, const settings_digest& scheme, int delay_spread,
                 double data_power, bool second_hop = false);

    //! Each of these returns where the new part starts.
    std::int64_t add_samples(std::int64_t count);
    std::int64_t add_training(int periods);
    std::int64_t add_relay_training() { return add_training(relay_periods); }

    //! For frame 2. Returns the burst's number; the source's is 0.
    int add_head();
    //! Pilots keep receivers locked to a burst. In frame 1, the first two carry the frame's number.
    void add_pilot(int burst = 0) { d_heads[burst].pilots.push_back(add_training(1)); }
    //! Adds the source's second pilot, unless its head has that.
    void complete_header();
    //! Receivers act on what they have heard so far. Returns the checkpoint's number.
    int add_checkpoint();
    //! Time for a relay to send after the last checkpoint.
    void add_turnaround() { add_samples(d_radio.turnaround() + d_radio.lead_in() + d_period / 4); }

    //! For a second hop: where its frame starts in the source's.
    void set_hop_offset(std::int64_t offset) { d_hop_offset = offset; }
    std::int64_t hop_offset() const { return d_hop_offset; }

    /*!
     * A relay sends on the source's carrier as it has last heard it. This tells whether, after a
     * turnaround and a burst of that length, two oscillators can have wandered apart.
     */
    bool relays_drift(std::int64_t burst_samples) const;

    const radio_format& radio() const { return d_radio; }
    bool is_second_hop() const { return d_second_hop; }
    //! Whether its data fill the time, as pulses do not.
    bool data_is_dense() const { return d_data_is_dense; }
    int period() const { return d_period; }
    //! The tap at which a channel estimate has the source's first arrival.
    int margin() const { return d_period / 8; }
    float training_amplitude() const { return d_training_amplitude; }
    double training_energy(int periods) const
    {
        return 1.0 * periods * d_period * d_training_amplitude * d_training_amplitude;
    }
    //! Of all heads and pilots.
    double framing_energy() const;
    const std::vector<head>& heads() const { return d_heads; }
    bool has_coded_headers() const { return d_radio.frame() > 1; }
    //! From the start of its head.
    int header_offset() const { return (preamble_periods + 3) * d_period; }
    const settings_digest& scheme() const { return d_scheme; }
    //! Where the silent periods start that come before the frame and after all training.
    const std::vector<std::int64_t>& silences() const { return d_silences; }
    const std::vector<std::int64_t>& checkpoints() const { return d_checkpoints; }
    std::int64_t end() const { return d_end; }

    //! Where the preamble starts in the source's burst.
    int preamble_offset() const { return d_radio.lead_in() + d_period; }
    //! It ends in silence, which pushes the frame's last samples through every buffer on the way.
    std::int64_t burst_length() const { return preamble_offset() + d_end + d_period + 8192; }
    //! A radio needs a pause between timed bursts.
    std::int64_t frame_period() const { return burst_length() + 256; }

private:
    radio_format d_radio;
    settings_digest d_scheme;
    bool d_second_hop;
    bool d_data_is_dense;
    int d_period = 1024;
    float d_training_amplitude;
    std::int64_t d_hop_offset = 0;
    std::int64_t d_end = 0;
    std::vector<head> d_heads;
    std::vector<std::int64_t> d_silences;
    std::vector<std::int64_t> d_checkpoints;
};

} // namespace gr::coop
