#include <gnuradio/coop/ppm_df_source.h>

#include "dsp/constants.h"
#include "dsp/require.h"
#include "ppm/pulse.h"
#include "ppm_df/power_allocation.h"
#include "ppm_df/slotted_block.h"
#include "stream/ports.h"
#include "stream/restartable_block.h"

#include <atomic>
#include <chrono>
#include <thread>

namespace gr::coop {
namespace {

class ppm_df_source_impl final : public ppm_df_source, public restartable_block
{
public:
    ppm_df_source_impl(const ppm_df_format& format, double alpha, double feedback_timeout)
        : gr::block("ppm_df_source", byte_ports(),
                    float_ports(floats_per_sample(format.passband()))),
          d_format(format),
          d_fixed_alpha(ppm_df::checked_alpha(alpha)),
          d_timeout(in_range("feedback_timeout", feedback_timeout, 0, 3600)),
          d_symbols(format.symbols_per_frame()),
          d_position(format.samples_per_frame()),
          d_pulse(floats_per_symbol(format.slot()))
    {
        // No handler, because it reads the port itself while it waits.
        message_port_register_in(ppm_df::alpha_key());
        ask_for_large_buffers(*this);
    }

    void set_alpha(double alpha) override { d_fixed_alpha = ppm_df::checked_alpha(alpha); }
    std::uint64_t feedback_lost() const override { return d_feedback_lost; }

    void forecast(int /*noutput_items*/, gr_vector_int& required) override
    {
        required[0] = in_frame() || (d_gathered > 0 && input_has_ended(*this)) ? 0 : 1;
    }

    int general_work(int room, gr_vector_int& available, gr_vector_const_void_star& inputs,
                     gr_vector_void_star& outputs) override
    {
        if (output_is_unread(*this))
            return WORK_DONE;
        if (!in_frame())
            gather({static_cast<const std::uint8_t*>(inputs[0]),
                    static_cast<std::size_t>(available[0])});
        if (!in_frame())
            return 0;

        // The silent slot leaves in a call of its own, so that its tags can bring the feedback.
        const int slot_length = d_format.samples_per_slot();
        if (d_position == slot_length)
            settle_alpha();
        const long end = d_position < slot_length ? slot_length : d_format.samples_per_frame();
        const int count = std::min<long>(room, end - d_position);
        const int stride = floats_per_sample(d_format.passband());
        auto* output = static_cast<float*>(outputs[0]);
        for (int done = 0; done < count;) {
            const int place = d_position / slot_length - 1;
            const int offset = d_position % slot_length;
            const int part = std::min(count - done, slot_length - offset);
            if (place >= 0 &&
                d_symbols[place % length(d_symbols)] % d_format.ppm() == place / length(d_symbols))
                std::copy_n(&d_pulse[offset * stride], part * stride, output + done * stride);
            else
                std::fill_n(output + done * stride, part * stride, 0);
            done += part;
            d_position += part;
        }
        return count;
    }

private:
    void begin_anew() override
    {
        d_position = d_format.samples_per_frame();
        d_gathered = 0;
        d_frame = 0;
        while (delete_head_nowait(ppm_df::alpha_key())) {
        }
    }

    bool in_frame() const { return d_position < d_format.samples_per_frame(); }

    void gather(span<const std::uint8_t> input)
    {
        const int count = std::min(length(input), length(d_symbols) - d_gathered);
        std::copy_n(input.data(), count, d_symbols.begin() + d_gathered);
        consume_each(count);
        d_gathered += count;
        // With no input, it was called because the input has ended.
        if (d_gathered == length(d_symbols) || (count == 0 && d_gathered > 0)) {
            std::fill(d_symbols.begin() + std::exchange(d_gathered, 0), d_symbols.end(), 0);
            warn_of_large_symbols(d_symbols, d_format.ppm(), d_warn);
            d_position = 0;
        }
    }

    void settle_alpha()
    {
        const double alpha = d_format.direct() ? 1 : wait_for_feedback().value_or(d_fixed_alpha);
        ++d_frame;
        const std::array amplitude{static_cast<float>(std::sqrt(alpha))};
        shape_symbol(d_format.slot(), amplitude, d_pulse);
        add_item_tag(0, nitems_written(0), ppm_df::alpha_key(), pmt::from_double(alpha));
    }

    std::optional<double> wait_for_feedback()
    {
        const auto started = std::chrono::steady_clock::now();
        do {
            while (const auto message = delete_head_nowait(ppm_df::alpha_key()))
                if (const auto alpha = alpha_for_this_frame(message);
                    alpha && d_timeout.count() > 0)
                    return alpha;
            if (d_timeout.count() == 0)
                return std::nullopt;
            boost::this_thread::interruption_point();
            std::this_thread::sleep_for(std::chrono::microseconds(50));
        } while (std::chrono::steady_clock::now() - started < d_timeout);
        d_warn.once("feedback did not come in time, so a frame took the fixed split");
        ++d_feedback_lost;
        return std::nullopt;
    }

    std::optional<double> alpha_for_this_frame(const pmt::pmt_t& message)
    try {
        if (pmt::to_uint64(pmt::dict_ref(message, pmt::intern("frame"), pmt::PMT_NIL)) != d_frame)
            return std::nullopt;
        return ppm_df::checked_alpha(
            pmt::to_double(pmt::dict_ref(message, ppm_df::alpha_key(), pmt::PMT_NIL)));
    } catch (const std::exception&) {
        d_warn.once(
            "ignoring feedback that is not a dictionary with a frame, and an alpha in (0, 1]");
        return std::nullopt;
    }

    ppm_df_format d_format;
    std::atomic<double> d_fixed_alpha;
    std::chrono::duration<double> d_timeout;
    std::atomic<std::uint64_t> d_feedback_lost{0};
    std::uint64_t d_frame = 0;
    std::vector<std::uint8_t> d_symbols;
    int d_gathered = 0;
    long d_position;
    //! A slot with the pulse in it.
    std::vector<float> d_pulse;
};

} // namespace

ppm_df_source::sptr ppm_df_source::make(const ppm_df_format& format, double alpha,
                                        double feedback_timeout)
{
    return gnuradio::make_block_sptr<ppm_df_source_impl>(format, alpha, feedback_timeout);
}

} // namespace gr::coop
