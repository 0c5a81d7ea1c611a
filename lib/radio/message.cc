#include "radio/message.h"

#include <volk/volk.h>

#include <numeric>

namespace gr::coop {
namespace {

// Noise passes this for one digit in a hundred, and then still has to meet the check bits.
constexpr double least_digit_peak_to_average = 9;

std::optional<int> read_digit(const samples& taps, const samples& reference)
{
    const auto is_kept = [](sample tap) { return tap != 0.0F; };
    const int period = length(taps);
    const int first = std::find_if(reference.begin(), reference.end(), is_kept) - reference.begin();
    const int end = reference.rend() - std::find_if(reference.rbegin(), reference.rend(), is_kept);
    if (first >= end)
        return std::nullopt;
    samples twice(taps);
    twice.insert(twice.end(), taps.begin(), taps.end());
    std::array<double, frame_header::digit_values> powers{};
    for (int digit = 0; digit < length(powers); ++digit) {
        sample match;
        volk_32fc_x2_conjugate_dot_prod_32fc(&match,
                                             &twice[first + digit * period / length(powers)],
                                             &reference[first], end - first);
        powers[digit] = std::norm(match);
    }
    const int best = std::max_element(powers.begin(), powers.end()) - powers.begin();
    const double mean = std::accumulate(powers.begin(), powers.end(), 0.0) / length(powers);
    return powers[best] > least_digit_peak_to_average * mean ? std::optional(best) : std::nullopt;
}

} // namespace

void add_message(burst& to, std::int64_t offset, const training_sequence& sequence, int number)
{
    const int period = length(sequence.time);
    const auto digits = frame_header::encode(number);
    for (int i = 0; i < frame_header::digits; ++i)
        to.add_training(offset + 2 * i * period, 1, sequence,
                        digits[i] * period / frame_header::digit_values);
}

std::optional<int> read_message(frame_lock& lock, std::int64_t offset,
                                const training_sequence& sequence, const channel_estimate& channel)
{
    const samples reference = without_noise(channel.taps, channel.noise_per_tap);
    std::array<int, frame_header::digits> digits{};
    for (int i = 0; i < frame_header::digits; ++i) {
        const auto digit = read_digit(
            lock.estimate(offset + 2 * i * length(reference), 1, sequence).taps, reference);
        if (!digit)
            return std::nullopt;
        digits[i] = *digit;
    }
    return frame_header::decode(digits);
}

} // namespace gr::coop
