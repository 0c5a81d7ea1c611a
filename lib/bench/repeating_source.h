#pragma once

#include <gnuradio/sync_block.h>

#include <algorithm>

namespace gr::coop {

constexpr int buffer_items = 1 << 18;

//! Feeds a block far faster than vector_source, which copies item by item.
template <class Item>
class repeating_source final : public gr::sync_block
{
public:
    //! The items must outlive it. The tags repeat with them.
    repeating_source(const std::vector<Item>& items, long total, std::vector<tag_t> tags = {})
        : gr::sync_block("repeating_source", io_signature::make(0, 0, 0),
                         io_signature::make(1, 1, sizeof(Item))),
          d_items(items),
          d_total(total),
          d_tags(std::move(tags))
    {
        set_min_output_buffer(0, buffer_items);
    }

    int work(int room, gr_vector_const_void_star& /*inputs*/, gr_vector_void_star& outputs) override
    {
        const auto size = static_cast<long>(d_items.size());
        const auto count = std::min<long>({room, size - d_sent % size, d_total - d_sent});
        std::copy_n(&d_items[d_sent % size], count, static_cast<Item*>(outputs[0]));
        for (const auto& tag : d_tags)
            if (const long ahead = static_cast<long>(tag.offset) - d_sent % size;
                ahead >= 0 && ahead < count)
                add_item_tag(0, d_sent + ahead, tag.key, tag.value);
        d_sent += count;
        return count == 0 ? WORK_DONE : static_cast<int>(count);
    }

private:
    const std::vector<Item>& d_items;
    long d_total;
    std::vector<tag_t> d_tags;
    long d_sent = 0;
};

} // namespace gr::coop
