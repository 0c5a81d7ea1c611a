#include <gnuradio/coop/mbofdm_partner_node.h>

#include "dsp/require.h"
#include "mbofdm/cooperation/messages.h"
#include "mbofdm/cooperation/radio_slots.h"
#include "mbofdm/modem/packet_stream.h"
#include "radio/radio_node.h"

namespace gr::coop {
namespace {

class mbofdm_partner_node_impl final : public node_block<mbofdm_partner_node>, public time_keeper
{
public:
    mbofdm_partner_node_impl(const mbofdm_protocol& protocol, const radio_format& radio, int node,
                             std::int64_t start_time, bool continuous)
        : gr::block("mbofdm_partner_node", complex_ports(), complex_ports()),
          node_block(stream_clock(radio.sample_rate()), 1,
                     transmit_timing::following(radio, 0, continuous)),
          d_protocol(protocol),
          d_radio(radio),
          d_node(node),
          d_period(mbofdm::slot_period(protocol, radio)),
          d_own(*this, protocol.payload_bytes()),
          d_partner(protocol, node),
          d_modulator(protocol.format(node), protocol.power() * std::pow(radio.amplitude(), 2)),
          d_stream({protocol.format(1 - node)}, protocol.format(1 - node).bands(), 1,
                   protocol.wide()),
          d_overhearing(protocol)
    {
        if (in_range("start_time", start_time, -1, 4e18) >= 0)
            d_slot_start = start_time;
        d_statistics.set(d_partner.statistics());
        for (const char* name : {"headers_heard", "slots_missed"})
            d_statistics.set(name, 0);
    }

    std::int64_t slot_period() const override { return d_period; }
    air_budget budget() const override { return mbofdm::slot_budget(d_protocol, d_radio); }

private:
    //! The time by which the next slot is decided, whatever has been heard.
    std::int64_t deadline() const
    {
        return d_slot_start ? *d_slot_start - d_radio.lead_in() - d_radio.turnaround() -
                                  mbofdm::decision_margin
                            : INT64_MAX / 2;
    }

    void resume_at(std::int64_t time) override
    {
        d_stream.flush();
        find_packets();
        d_stream.restart(time);
        if (is_far_jump(time))
            d_slot_start.reset();
        if (!d_slot_start && d_node == 0)
            d_slot_start = time + d_period;
    }

    // In fixed steps, so that a header cannot move the deadline to a time that has passed in one
    // run only.
    std::int64_t next_stop() const override
    {
        return std::clamp(deadline(), now() + 1, d_stream.next_step(now(), step));
    }

    void receive(const received_samples& input) override
    {
        d_stream.input().append(input.antennas, input.first, input.count);
        if (!d_stream.is_at_step(now(), step) && now() < deadline())
            return;
        find_packets();
        skip_late_slots();
        if (now() >= deadline())
            start_slot();
    }

    void find_packets()
    {
        d_stream.find_packets(sample_rate(), [&](auto& heard, auto start) { hear(heard, start); });
    }

    void skip_late_slots()
    {
        // A header may have moved the deadline back a little, which the margin allows for.
        const std::int64_t latest = now() - mbofdm::decision_margin / 2;
        if (latest <= deadline())
            return;
        const std::int64_t missed = (latest - deadline() - 1) / d_period + 1;
        d_slot += missed;
        d_slot_start = d_slot_start.value() + missed * d_period;
        d_statistics.add("slots_missed", static_cast<double>(missed));
    }

    void hear(mbofdm::reception& heard, std::int64_t start)
    {
        start -= d_protocol.wide() ? mbofdm::wide_factor * mbofdm::filter_delay : 0;
        const bool on_time =
            d_slot_start && std::abs(*d_slot_start - d_period - start) <
                                2 * mbofdm::symbol_length * d_protocol.oversampling();
        if (!heard.header) {
            if (on_time)
                d_partner.hear_vote(heard.voted_ack);
            return;
        }
        const auto note = mbofdm::slot_note::decode(heard.header->mac);
        if (!note || note->node == d_node)
            return;
        d_statistics.add("headers_heard", 1);
        d_statistics.set("snr_db", 10 * std::log10(std::max(heard.snr, 1e-10)));
        d_partner.hear(d_overhearing.decode(*heard.header, heard.tones));
        if (d_node == 1) {
            d_slot += (note->slot + 1 - d_slot) & (mbofdm::slot_note::slot_numbers - 1);
            d_slot_start = start + d_period;
        }
    }

    void start_slot()
    {
        d_own.feed(d_partner);
        if (const auto sent = d_partner.start_slot(d_slot++)) {
            const std::int64_t start = d_slot_start.value() - d_radio.lead_in();
            if (!send(burst(start, waveform_of(*sent)), now()))
                d_statistics.add("slots_missed", 1);
        }
        d_slot_start = d_slot_start.value() + d_period;
        d_statistics.set(d_partner.statistics());
    }

    std::vector<float> waveform_of(const mbofdm::packet& sent)
    {
        std::vector<float> waveform(
            2 * (d_radio.lead_in() + d_protocol.oversampling() * sent.samples()));
        sample* output = reinterpret_cast<sample*>(waveform.data()) + d_radio.lead_in();
        room_in(d_symbols, sent.samples());
        d_modulator.modulate(sent, d_protocol.wide() ? d_symbols.data() : output);
        for (int first = 0; d_protocol.wide() && first < sent.samples();
             first += mbofdm::symbol_length)
            d_merger.raise(&d_symbols[first],
                           d_protocol.format(d_node).pattern()[first / mbofdm::symbol_length % 6],
                           output + mbofdm::wide_factor * first);
        return waveform;
    }

    static constexpr int step = 65536;

    mbofdm_protocol d_protocol;
    radio_format d_radio;
    int d_node;
    std::int64_t d_period;
    //! The next slot's number and time.
    std::int64_t d_slot = 0;
    std::optional<std::int64_t> d_slot_start;

    mbofdm::own_packets d_own;
    mbofdm::partner d_partner;
    mbofdm::modulator d_modulator;
    mbofdm::band_merger d_merger;
    samples d_symbols;

    mbofdm::packet_stream d_stream;
    mbofdm::overhearing d_overhearing;
};

} // namespace

mbofdm_partner_node::sptr mbofdm_partner_node::make(const mbofdm_protocol& protocol,
                                                    const radio_format& radio,
                                                    const std::string& node,
                                                    std::int64_t start_time, bool continuous)
{
    return gnuradio::make_block_sptr<mbofdm_partner_node_impl>(
        protocol, radio, mbofdm::node_index(node), start_time, continuous);
}

} // namespace gr::coop
