#include <gnuradio/coop/mbofdm_transmitter.h>

#include "dsp/require.h"
#include "mbofdm/modem/packet_messages.h"
#include "stream/ports.h"
#include "stream/restartable_block.h"
#include "stream/time_tags.h"

namespace gr::coop {
namespace {

class mbofdm_transmitter_impl final : public mbofdm_transmitter, public restartable_block
{
public:
    mbofdm_transmitter_impl(const mbofdm_format& format, bool burst_mode, double amplitude)
        : gr::block("mbofdm_transmitter", no_ports(), complex_ports()),
          d_format(format),
          d_burst_mode(burst_mode),
          d_input(*this, "pdus"),
          d_modulator(format, std::pow(in_range("amplitude", amplitude, 0, 1e4), 2))
    {
        ask_for_large_buffers(*this, radio_buffer_items);
    }

    int general_work(int room, gr_vector_int& /*available*/, gr_vector_const_void_star& /*inputs*/,
                     gr_vector_void_star& outputs) override
    {
        auto* output = static_cast<sample*>(outputs[0]);
        int written = 0;
        while (written < room) {
            if (d_sent == d_length && !start_packet(written, room - written, output + written))
                break;
            const int count = std::min(room - written, d_length - d_sent);
            if (d_is_staged)
                std::copy_n(&d_staged[d_sent], count, output + written);
            d_sent += count;
            written += count;
            if (d_sent == d_length)
                add_item_tag(0, nitems_written(0) + written - 1, radio_key().tx_eob, pmt::PMT_T);
        }
        return written == 0 && d_input.take_end() ? WORK_DONE : written;
    }

private:
    void begin_anew() override { d_sent = d_length; }

    bool start_packet(int offset, int room, sample* output)
    {
        if (!d_input.take(mbofdm_format::max_payload_bytes,
                          [this](const pdu& next) { prepare(next); }))
            return false;
        constexpr int gap = mbofdm::gap_symbols * mbofdm::symbol_length;
        d_sent = 0;
        d_length = d_packet.samples() + gap;
        d_is_staged = d_length > room;
        if (d_is_staged) {
            d_staged.resize(std::max(d_length, length(d_staged)));
            output = d_staged.data();
        }
        d_modulator.modulate(d_packet, output);
        silence(output + d_packet.samples(), gap);
        const tag_t tag = mbofdm::packet_tag(d_packet.header);
        add_item_tag(0, nitems_written(0) + offset, tag.key, tag.value);
        add_item_tag(0, nitems_written(0) + offset, radio_key().tx_sob, pmt::PMT_T);
        return true;
    }

    void prepare(const pdu& next)
    {
        auto header = mbofdm::packet_header::of(d_format, length(next.payload),
                                                (d_packet.header.seed + 1) % 4);
        if (const pmt::pmt_t rate = next.find("rate"))
            header.rate = mbofdm::rate_index(pmt::to_double(rate));
        if (next.find("mac_header")) {
            const auto mac = next.bytes("mac_header");
            in_range("the length of its mac_header", mac.size(), 10, 10);
            std::copy(mac.begin(), mac.end(), header.mac.begin());
        }
        header.burst = d_burst_mode && mbofdm::data_rates[header.rate].is_high();
        d_packet = {header, mbofdm::with_fcs(next.payload), {}, 0, d_packet.header.burst};
    }

    mbofdm_format d_format;
    bool d_burst_mode;
    pdu_input d_input;
    mbofdm::modulator d_modulator;
    mbofdm::packet d_packet;
    //! A packet goes through here only if the output has no room for all of it.
    samples d_staged;
    bool d_is_staged = false;
    int d_length = 0;
    int d_sent = 0;
};

} // namespace

mbofdm_transmitter::sptr mbofdm_transmitter::make(const mbofdm_format& format, bool burst_mode,
                                                  double amplitude)
{
    return gnuradio::make_block_sptr<mbofdm_transmitter_impl>(format, burst_mode, amplitude);
}

} // namespace gr::coop
