#include <gnuradio/coop/mbofdm_partner.h>

#include "mbofdm/cooperation/messages.h"
#include "stream/ports.h"
#include "stream/restartable_block.h"

namespace gr::coop {
namespace {

class mbofdm_partner_impl final : public mbofdm_partner, public restartable_block
{
public:
    mbofdm_partner_impl(const mbofdm_protocol& protocol, int node)
        : gr::block("mbofdm_partner", no_ports(), complex_ports()),
          d_own(*this, protocol.payload_bytes()),
          d_heard(*this, "heard"),
          d_partner(protocol, node),
          d_modulator(protocol.format(node), protocol.power()),
          d_samples(protocol.samples_per_slot() / protocol.oversampling()),
          d_sent(length(d_samples))
    {
        ask_for_large_buffers(*this);
        d_statistics.set(d_partner.statistics());
    }

    node_statistics statistics() const override { return d_statistics.read(); }

    int general_work(int room, gr_vector_int& /*available*/, gr_vector_const_void_star& /*inputs*/,
                     gr_vector_void_star& outputs) override
    {
        if (d_sent == length(d_samples)) {
            if (d_partner.finished())
                return WORK_DONE;
            if (d_slot > 0 && !d_heard.take(INT_MAX, [this](const pdu& message) { hear(message); }))
                return 0;
            start_slot();
        }
        const int count = std::min(room, length(d_samples) - d_sent);
        std::copy_n(&d_samples[d_sent], count, static_cast<sample*>(outputs[0]));
        d_sent += count;
        return count;
    }

private:
    // The two partners may have stopped in different slots, so both count from 0 again.
    void begin_anew() override
    {
        d_sent = length(d_samples);
        d_slot = 0;
        d_partner.start_over();
        while (d_heard.take(INT_MAX, [](const pdu& /*stale*/) {})) {
        }
    }

    void hear(const pdu& message)
    {
        if (auto heard = mbofdm::heard_in(message))
            d_partner.hear(std::move(*heard));
    }

    void start_slot()
    {
        d_own.feed(d_partner);
        const auto sent = d_partner.start_slot(d_slot++);
        std::fill(d_samples.begin() + (sent ? sent->samples() : 0), d_samples.end(), 0);
        if (sent) {
            d_modulator.modulate(*sent, d_samples.data());
            const tag_t tag = mbofdm::packet_tag(sent->header);
            add_item_tag(0, nitems_written(0), tag.key, tag.value);
        }
        d_sent = 0;
        d_statistics.set(d_partner.statistics());
    }

    mbofdm::own_packets d_own;
    pdu_input d_heard;
    mbofdm::partner d_partner;
    mbofdm::modulator d_modulator;
    samples d_samples;
    int d_sent;
    std::int64_t d_slot = 0;
    statistics_board d_statistics;
};

} // namespace

mbofdm_partner::sptr mbofdm_partner::make(const mbofdm_protocol& protocol, const std::string& node)
{
    return gnuradio::make_block_sptr<mbofdm_partner_impl>(protocol, mbofdm::node_index(node));
}

} // namespace gr::coop
