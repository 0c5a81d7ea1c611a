#include "noncoherent/kernel_link.h"

#include "channel/fading_link.h"
#include "dsp/random.h"
#include "dsp/require.h"
#include "noncoherent/decoder.h"
#include "noncoherent/encoder.h"
#include "noncoherent/relay.h"

namespace gr::coop::noncoherent {
namespace {

//! An antenna that hears several others, each through one fading tap.
class receiving_antenna
{
public:
    receiving_antenna(const std::string& name, const std::vector<std::string>& transmitters,
                      int samples_per_frame, std::uint64_t seed)
        : d_noise(seed, "noise/" + name), d_frame(samples_per_frame)
    {
        for (const auto& transmitter : transmitters)
            d_links.emplace_back(rayleigh_fading(), transmitter, name, seed);
    }

    const samples& hear(std::uint64_t trial, const std::vector<samples>& sent, double noise_density)
    {
        std::fill(d_frame.begin(), d_frame.end(), 0);
        for (int i = 0; i < length(d_links); ++i) {
            const sample tap = d_links[i].draw(trial, 1, 0).taps[0];
            for (int n = 0; n < length(d_frame); ++n)
                d_frame[n] += tap * sent[i][n];
        }
        d_noise.restart(trial);
        d_noise.add_gaussian(as_floats(d_frame), static_cast<float>(std::sqrt(noise_density / 2)),
                             as_floats(d_frame));
        return d_frame;
    }

private:
    std::vector<fading_link> d_links;
    random_stream d_noise;
    samples d_frame;
};

class kernel_link final : public symbol_link
{
public:
    kernel_link(const noncoherent_format& format, int antennas, double noise_density,
                std::uint64_t seed)
        : d_format(format),
          d_noise_density(checked_power("noise_density", noise_density)),
          d_encoder(format),
          d_decoder(format, antennas),
          d_encoded(encoder::antennas(format), samples(format.samples_per_frame())),
          d_forwarded(format.colocated() ? 0 : format.code().size(),
                      samples(format.samples_per_frame()))
    {
        std::vector<std::string> last_hops;
        for (int i = 0; i < format.code().size(); ++i) {
            last_hops.push_back(format.colocated() ? antenna_name("source", i)
                                                   : "relay" + std::to_string(i + 1));
            if (format.colocated())
                continue;
            d_relays.emplace_back(format, i + 1);
            d_at_relays.emplace_back(last_hops.back(), std::vector<std::string>{"source"},
                                     format.first_stage_samples(), seed);
        }
        for (int antenna = 0; antenna < antennas; ++antenna)
            d_at_destination.emplace_back(antenna_name("destination", antenna), last_hops,
                                          format.samples_per_frame(), seed);
    }

    int alphabet() const override { return d_format.code().psk(); }
    int symbols_per_frame() const override { return d_format.symbols_per_frame(); }
    int symbols_per_word() const override { return d_format.code().symbols(); }

    void carry(std::uint64_t trial, span<const std::uint8_t> sent,
               span<std::uint8_t> decided) override
    {
        std::vector<void*> outputs;
        for (auto& frame : d_encoded)
            outputs.push_back(frame.data());
        d_encoder.encode(sent, outputs);
        for (int i = 0; i < length(d_relays); ++i)
            d_relays[i].forward(d_at_relays[i].hear(trial, d_encoded, d_noise_density),
                                d_noise_density, d_forwarded[i]);
        std::vector<const void*> inputs;
        for (auto& antenna : d_at_destination)
            inputs.push_back(
                antenna.hear(trial, d_format.colocated() ? d_encoded : d_forwarded, d_noise_density)
                    .data());
        d_decoder.decode(inputs, decided);
    }

private:
    noncoherent_format d_format;
    double d_noise_density;
    encoder d_encoder;
    decoder d_decoder;
    std::vector<relay> d_relays;
    std::vector<receiving_antenna> d_at_relays;
    std::vector<receiving_antenna> d_at_destination;
    std::vector<samples> d_encoded;
    std::vector<samples> d_forwarded;
};

} // namespace

std::shared_ptr<symbol_link> make_kernel_link(const noncoherent_format& format, int antennas,
                                              double noise_density, std::uint64_t seed)
{
    return std::make_shared<kernel_link>(format, antennas, noise_density, seed);
}

} // namespace gr::coop::noncoherent
