#include "radio/recording.h"

#include "dsp/complex_samples.h"
#include "stream/ports.h"
#include "stream/time_tags.h"

#include <unistd.h>
#include <volk/volk.h>

namespace gr::coop {
namespace {

constexpr float ci16_full_scale = 32767;
constexpr int samples_per_call = 65536;

//! Calls read or write until all bytes are done. Returns their number, which is less at the end.
template <class Call, class Byte>
std::size_t transfer_all(Call call, int file, Byte* bytes, std::size_t count,
                         std::atomic<int>& error)
{
    std::size_t done = 0;
    while (done < count) {
        const auto moved = call(file, bytes + done, count - done);
        if (moved < 0 && errno == EINTR)
            continue;
        if (moved < 0)
            error = errno;
        if (moved <= 0)
            break;
        done += moved;
    }
    return done;
}

class recording_sink final : public recording_block
{
public:
    recording_sink(int file, bool shorts, double sample_rate)
        : gr::sync_block("recording_sink", complex_ports(), no_ports()),
          d_file(file),
          d_shorts(shorts ? 2 * samples_per_call : 0),
          d_sample_rate(sample_rate)
    {
    }

    int work(int available, gr_vector_const_void_star& inputs,
             gr_vector_void_star& /*outputs*/) override
    {
        const int count = std::min(available, samples_per_call);
        get_tags_in_window(d_tags, 0, 0, count);
        for (const auto& tag : d_tags)
            if (pmt::eq(tag.key, radio_key().rx_time) || pmt::eq(tag.key, radio_key().tx_time))
                if (const auto time = time_in_tag(tag.value, d_sample_rate))
                    d_times[tag.offset] = *time;

        const void* data = inputs[0];
        if (!d_shorts.empty()) {
            volk_32f_s32f_convert_16i(d_shorts.data(), static_cast<const float*>(data),
                                      ci16_full_scale, 2 * count);
            data = d_shorts.data();
        }
        transfer_all(::write, d_file, static_cast<const char*>(data),
                     count * (d_shorts.empty() ? 8 : 4), d_error);
        return d_error == 0 ? count : WORK_DONE;
    }

private:
    int d_file;
    std::vector<std::int16_t> d_shorts;
    double d_sample_rate;
    std::vector<tag_t> d_tags;
};

class recording_source final : public recording_block
{
public:
    recording_source(int file, bool shorts, double sample_rate, const captures& times)
        : gr::sync_block("recording_source", no_ports(), complex_ports()),
          d_file(file),
          d_shorts(shorts ? 2 * samples_per_call : 0),
          d_sample_rate(sample_rate)
    {
        d_times = times;
        ask_for_large_buffers(*this);
    }

    int work(int room, gr_vector_const_void_star& /*inputs*/, gr_vector_void_star& outputs) override
    {
        void* data = d_shorts.empty() ? outputs[0] : d_shorts.data();
        const int size = d_shorts.empty() ? 8 : 4;
        const int count = transfer_all(::read, d_file, static_cast<char*>(data),
                                       std::min(room, samples_per_call) * size, d_error) /
                          size;
        if (!d_shorts.empty())
            volk_16i_s32f_convert_32f(static_cast<float*>(outputs[0]), d_shorts.data(),
                                      ci16_full_scale, 2 * count);

        const std::uint64_t first = nitems_written(0);
        for (auto next = d_times.lower_bound(first); next != d_times.lower_bound(first + count);
             ++next)
            add_item_tag(0, next->first, radio_key().rx_time,
                         time_tag_value(next->second, d_sample_rate));
        return count > 0 ? count : WORK_DONE;
    }

private:
    int d_file;
    std::vector<std::int16_t> d_shorts;
    double d_sample_rate;
};

} // namespace

recording_block::sptr recording_block::make_sink(int file, bool shorts, double sample_rate)
{
    return gnuradio::make_block_sptr<recording_sink>(file, shorts, sample_rate);
}

recording_block::sptr recording_block::make_source(int file, bool shorts, double sample_rate,
                                                   const captures& times)
{
    return gnuradio::make_block_sptr<recording_source>(file, shorts, sample_rate, times);
}

} // namespace gr::coop
