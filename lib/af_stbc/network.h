#pragma once

#include "af_stbc/encoder.h"
#include "af_stbc/relay.h"
#include "channel/network_model.h"
#include "dsp/random.h"
#include "ppm/rake.h"

namespace gr::coop::af_stbc {

/*!
 * Everything between the source's symbols and the destination's Rake outputs, without waveforms:
 * each link is its response matrix. As in the paper, no echo reaches the next symbol.
 */
class network
{
public:
    network(const af_stbc_format& format, const network_model& model, int fingers,
            const std::string& rake);

    //! Draws the channels of a trial, and sends a frame over them.
    span<const float> transmit(std::uint64_t trial, span<const std::uint8_t> symbols);

    //! Every link of the last trial.
    const link_states& links() const { return d_links; }

private:
    static constexpr int the_source = -1;

    struct path {
        int from_relay;
        fading_link link;
        signals response;
    };

    struct receiver {
        std::vector<path> paths;
        double noise_density;
        random_stream noise;
    };

    void draw(receiver& node, std::uint64_t trial, std::optional<std::string_view> wanted);
    //! Leaves a slot's Rake outputs in d_heard.
    void hear(receiver& node, int slot);

    const protocol& d_plan;
    int d_ppm;
    int d_codewords;
    encoder d_encoder;
    rake d_rake;
    std::vector<relay> d_relays;
    //! The relays', and last the destination's.
    std::vector<receiver> d_receivers;
    link_states d_links;
    std::vector<float> d_amplitudes;
    signals d_from_source;
    signals d_heard;
    std::vector<float> d_outputs;
};

} // namespace gr::coop::af_stbc
