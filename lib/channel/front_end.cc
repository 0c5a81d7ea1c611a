#include "channel/front_end.h"

#include "dsp/require.h"

#include <algorithm>

namespace gr::coop {
namespace {

void clip_and_scale(double clip, float gain, span<sample> values)
{
    const auto limit = static_cast<float>(clip);
    if (limit > 0)
        for (float& part : as_floats(values))
            part = std::clamp(part, -limit, limit);
    if (gain != 1)
        for (float& part : as_floats(values))
            part *= gain;
}

void unbalance(const air_radio& radio, span<sample> values)
{
    if (radio.iq_gain_db == 0 && radio.iq_phase_deg == 0)
        return;
    const sample skew =
        static_cast<float>(std::pow(10, radio.iq_gain_db / 20)) * phasor(radio.iq_phase_deg / 360);
    for (sample& value : values)
        value.imag(skew.real() * value.imag() + skew.imag() * value.real());
}

} // namespace

void check_radio(const air_radio& radio)
{
    checked_power("noise_density", radio.noise_density);
    in_range("cfo_ppm", radio.cfo_ppm, -1000, 1000);
    in_range("clock_ppm", radio.clock_ppm, -500, 500);
    in_range("the size of dc_offset", std::abs(radio.dc_offset), 0, 1e6);
    in_range("iq_gain_db", radio.iq_gain_db, -20, 20);
    in_range("iq_phase_deg", radio.iq_phase_deg, -45, 45);
    in_range("clip", radio.clip, 0, 1e6);
}

void distort_sent(const air_radio& radio, float gain, span<sample> values)
{
    clip_and_scale(radio.clip, gain, values);
    unbalance(radio, values);
}

void distort_received(const air_radio& radio, float gain, span<sample> values)
{
    clip_and_scale(0, gain, values);
    unbalance(radio, values);
    if (radio.dc_offset != 0.0F)
        for (sample& value : values)
            value += radio.dc_offset;
    clip_and_scale(radio.clip, 1, values);
}

} // namespace gr::coop
