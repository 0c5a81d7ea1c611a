#include "dsp/complex_samples.h"

#include <volk/volk.h>

namespace gr::coop {

void rotate(span<sample> values, double phase, double frequency)
{
    if (phase == 0 && frequency == 0)
        return;
    sample start = phasor(phase);
    volk_32fc_s32fc_x2_rotator_32fc(values.data(), values.data(), phasor(frequency), &start,
                                    values.size());
}

void add_to(span<sample> sum, const sample* more)
{
    volk_32fc_x2_add_32fc(sum.data(), sum.data(), more, sum.size());
}

double energy_of(span<const sample> values)
{
    double energy = 0;
    for (const sample value : values)
        energy += std::norm(value);
    return energy;
}

} // namespace gr::coop
