#pragma once

#include "dsp/complex_samples.h"

#include <cstdint>

namespace gr::coop {

//! A trellis whose branch into a state scores Re(conj(points[label]) z) + bias on an input z.
struct trellis {
    struct branch {
        std::uint16_t from;
        std::uint16_t label;
        float bias;
    };

    std::vector<sample> points;
    //! The branches that end in each state, of which there are equally many.
    int fan_in = 0;
    std::vector<branch> branches;
    //! Every path starts in state 0. With this it also ends there.
    bool terminated = false;
    //! A state is the last labels as digits, the newest one lowest, and its branches rise by the
    //! oldest.
    bool is_shift_register = false;

    int states() const { return length(branches) / fan_in; }
};

//! The Viterbi algorithm, with one sequence in each lane of a vector.
class trellis_search
{
public:
    //! Writes the labels of each sequence's best path. Sequences of `steps` values follow each
    //! other.
    void run(const trellis& graph, int steps, span<const sample> input, span<std::uint8_t> labels);

private:
    aligned_vector<float> d_scratch;
    aligned_vector<std::uint8_t> d_choices;
};

//! Writes the index of the point that is nearest to each value.
void decide_nearest(span<const sample> points, span<const sample> values, std::uint8_t* indices);

} // namespace gr::coop
