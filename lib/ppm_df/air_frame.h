#pragma once

#include "radio/air_budget.h"
#include "radio/message.h"

#include <gnuradio/coop/ppm_df_format.h>

namespace gr::coop::ppm_df {

/*!
 * A frame as nodes send it. The relay follows the preamble with its training and a report of its
 * SNR. The destination may follow that with its training and a power split. The source then tells
 * the split that it takes, and the slots follow. A turnaround comes before each of these bursts.
 */
struct air_frame {
    //! The checkpoints before the slots', which a direct frame lacks.
    enum stage { source_heard, relay_heard, first_slot_heard };

    air_frame(const ppm_df_format& given, const radio_format& radio);

    //! The slot that ends at a checkpoint, or a negative number.
    int slot_at(int checkpoint) const
    {
        return format.direct() ? checkpoint : checkpoint - first_slot_heard;
    }
    void add_pulse(burst& to, int slot, int symbol, double energy) const;
    air_budget budget(bool feedback) const;

    //! Always passband.
    ppm_df_format format;
    frame_layout layout;
    training_sequence source_training, relay_training, destination_training;
    std::int64_t relay_training_offset = 0;
    std::int64_t report_offset = 0;
    std::int64_t destination_training_offset = 0;
    std::int64_t feedback_offset = 0;
    std::int64_t split_offset = 0;
    //! By slot and symbol.
    std::vector<std::vector<std::int64_t>> offsets;
};

//! What the messages' numbers mean. A split goes in steps of 0.001, and an SNR in steps of 0.1 dB.
int number_of_split(double alpha);
std::optional<double> split_in(std::optional<int> number);
int number_of_snr(double snr);
double snr_in(int number);

} // namespace gr::coop::ppm_df
