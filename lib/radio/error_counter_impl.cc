#include <gnuradio/coop/error_counter.h>

#include "dsp/require.h"
#include "stream/ports.h"

#include <bitset>
#include <mutex>

namespace gr::coop {
namespace {

class error_counter_impl final : public error_counter
{
public:
    error_counter_impl(int window, int bits_per_item)
        : gr::sync_block("error_counter", byte_ports(2), io_signature::make(0, 1, sizeof(float))),
          d_bits_per_item(in_range("bits_per_item", bits_per_item, 0, 8)),
          d_window(in_range("window", window, 0, 1 << 26))
    {
        set_tag_propagation_policy(TPP_DONT);
    }

    int work(int count, gr_vector_const_void_star& inputs, gr_vector_void_star& outputs) override
    {
        const auto* sent = static_cast<const std::uint8_t*>(inputs[0]);
        const auto* received = static_cast<const std::uint8_t*>(inputs[1]);
        const std::scoped_lock lock(d_mutex);
        for (int i = 0; i < count; ++i) {
            add(errors_in(sent[i] ^ received[i]));
            if (!outputs.empty())
                static_cast<float*>(outputs[0])[i] = static_cast<float>(recent_rate());
        }
        return count;
    }

    std::uint64_t errors() const override
    {
        const std::scoped_lock lock(d_mutex);
        return d_errors;
    }

    std::uint64_t total() const override
    {
        const std::scoped_lock lock(d_mutex);
        return d_items * chances_per_item();
    }

    double error_rate() const override
    {
        const std::scoped_lock lock(d_mutex);
        return rate(d_errors, d_items);
    }

    void reset() override
    {
        const std::scoped_lock lock(d_mutex);
        d_errors = d_items = d_window_errors = 0;
        std::fill(d_window.begin(), d_window.end(), 0);
    }

private:
    int chances_per_item() const { return std::max(d_bits_per_item, 1); }

    int errors_in(unsigned difference) const
    {
        if (d_bits_per_item == 0)
            return difference != 0 ? 1 : 0;
        return static_cast<int>(std::bitset<8>(difference << (8 - d_bits_per_item)).count());
    }

    void add(int errors)
    {
        if (!d_window.empty()) {
            auto& oldest = d_window[d_items % d_window.size()];
            d_window_errors += errors - oldest;
            oldest = errors;
        }
        d_errors += errors;
        ++d_items;
    }

    double rate(std::uint64_t errors, std::uint64_t items) const
    {
        return items == 0
                   ? 0
                   : static_cast<double>(errors) / static_cast<double>(items * chances_per_item());
    }

    double recent_rate() const
    {
        return d_window.empty()
                   ? rate(d_errors, d_items)
                   : rate(d_window_errors, std::min<std::uint64_t>(d_items, d_window.size()));
    }

    int d_bits_per_item;
    mutable std::mutex d_mutex;
    std::vector<std::uint8_t> d_window;
    std::uint64_t d_window_errors = 0;
    std::uint64_t d_errors = 0;
    std::uint64_t d_items = 0;
};

} // namespace

error_counter::sptr error_counter::make(int window, int bits_per_item)
{
    return gnuradio::make_block_sptr<error_counter_impl>(window, bits_per_item);
}

} // namespace gr::coop
