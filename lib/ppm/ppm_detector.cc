#include "ppm/ppm_detector.h"

#include "dsp/samples_simd.h"

#include <functional>
#include <limits>

namespace gr::coop {

ppm_detector::ppm_detector(int ppm, int rake_outputs) : d_ppm(ppm), d_response(ppm * rake_outputs)
{
    for (int position = 0; position < ppm; ++position)
        d_response[position * ppm + position] = 1;
}

void ppm_detector::set_channel(const link_states& links)
{
    std::fill(d_response.begin(), d_response.end(), 0);
    for (const auto& link : links)
        std::transform(d_response.begin(), d_response.end(), link.response.begin(),
                       d_response.begin(), std::plus<>());
}

int ppm_detector::decide(span<const float> outputs) const
{
    int best = 0;
    double best_score = -std::numeric_limits<double>::infinity();
    for (int position = 0; position < d_ppm; ++position) {
        double score = 0;
        for (int row = 0; row < length(outputs); ++row) {
            const double expected = d_response[row * d_ppm + position];
            score += expected * (finite_or_zero(outputs[row]) - expected / 2);
        }
        if (score > best_score) {
            best = position;
            best_score = score;
        }
    }
    return best;
}

} // namespace gr::coop
