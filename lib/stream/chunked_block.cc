#include "stream/chunked_block.h"

#include "stream/ports.h"

#include <algorithm>
#include <cstring>

namespace gr::coop {

chunked_block::chunked_block(int max_input, int max_output)
    : d_max_input(max_input), d_max_output(max_output)
{
    const auto make_ports = [](const io_signature& signature, int items) {
        std::vector<port> ports;
        for (int i = 0; i < signature.max_streams(); ++i) {
            const std::size_t size = signature.sizeof_stream_item(i);
            ports.push_back({size, std::vector<std::byte>(size * items)});
        }
        return ports;
    };
    d_inputs = make_ports(*input_signature(), max_input);
    d_outputs = make_ports(*output_signature(), max_output);
    d_tags_ahead.resize(d_inputs.size());
    d_chunk.tags.resize(d_inputs.size());
    d_chunk.inputs.resize(d_inputs.size());
    d_chunk.outputs.resize(d_outputs.size());

    if (max_output > 0)
        set_relative_rate(max_output, max_input);
    // Parallel paths that meet in an adder each hold back a chunk or two.
    ask_for_large_buffers(*this, 4L * max_output);
}

void chunked_block::forecast(int /*noutput_items*/, gr_vector_int& required)
{
    const bool has_work =
        d_emitted_output < d_staged_output || (gathered() > 0 && input_has_ended(*this));
    std::fill(required.begin(), required.end(), has_work ? 0 : 1);
}

int chunked_block::general_work(int noutput_items, gr_vector_int& available,
                                gr_vector_const_void_star& inputs, gr_vector_void_star& outputs)
{
    if (output_is_unread(*this))
        return WORK_DONE;
    const int usable = *std::min_element(available.begin(), available.end());
    fetch_tags(usable);
    int read = 0;
    int written = emit(outputs, 0, noutput_items);

    while (written < noutput_items && read < usable) {
        const int wanted = next_length();
        const int count = std::min(wanted - gathered(), usable - read);
        take_tags(read, count);
        gather(inputs, read, count, wanted);
        read += count;
        if (gathered() == wanted)
            written += run_chunk(outputs, written, noutput_items - written);
    }

    if (usable == 0 && written == 0 && gathered() > 0 && input_has_ended(*this)) {
        for (auto& input : d_inputs)
            std::fill(input.staged.begin() + gathered() * input.item_size, input.staged.end(),
                      std::byte{});
        written = run_chunk(outputs, 0, noutput_items);
    }
    consume_each(read);
    return written;
}

void chunked_block::begin_anew()
{
    d_chunk.length = d_staged_output = d_emitted_output = 0;
    for (auto& tags : d_chunk.tags)
        tags.clear();
    restart_frame();
}

void chunked_block::tag_output(int port, std::uint64_t offset, tag_t tag)
{
    tag.offset = d_output_start + offset;
    add_item_tag(port, tag);
}

void chunked_block::forward_tags(const chunk& chunk, int port)
{
    for (const auto& tag : chunk.tags[port])
        tag_output(port, tag.offset, tag);
}

void chunked_block::fetch_tags(int available)
{
    for (int i = 0; i < length(d_inputs); ++i) {
        auto& tags = d_tags_ahead[i];
        const std::uint64_t first = nitems_read(i);
        get_tags_in_range(tags, i, first, first + available);
        for (auto& tag : tags)
            tag.offset -= first;
        std::reverse(tags.begin(), tags.end());
    }
}

void chunked_block::take_tags(std::uint64_t first, int count)
{
    for (int i = 0; i < length(d_inputs); ++i) {
        auto& ahead = d_tags_ahead[i];
        for (; !ahead.empty() && ahead.back().offset < first + count; ahead.pop_back()) {
            ahead.back().offset += gathered() - first;
            d_chunk.tags[i].push_back(ahead.back());
        }
    }
}

void chunked_block::gather(const gr_vector_const_void_star& inputs, int from, int count, int wanted)
{
    for (int i = 0; i < length(d_inputs); ++i) {
        auto& [size, staged] = d_inputs[i];
        const auto* items = static_cast<const std::byte*>(inputs[i]) + from * size;
        if (count == wanted) {
            d_chunk.inputs[i] = items;
        } else {
            std::memcpy(&staged[gathered() * size], items, count * size);
            d_chunk.inputs[i] = staged.data();
        }
    }
    d_chunk.length += count;
}

int chunked_block::run_chunk(const gr_vector_void_star& outputs, int written, int room)
{
    const bool in_place = room >= d_max_output;
    for (int i = 0; i < length(d_outputs); ++i) {
        auto& [size, staged] = d_outputs[i];
        d_chunk.outputs[i] =
            in_place ? static_cast<std::byte*>(outputs[i]) + written * size : staged.data();
    }
    d_output_start = d_outputs.empty() ? 0 : nitems_written(0) + written;
    const int produced = process(d_chunk);
    d_chunk.length = 0;
    for (auto& tags : d_chunk.tags)
        tags.clear();
    if (in_place)
        return produced;
    d_staged_output = produced;
    d_emitted_output = 0;
    return emit(outputs, written, room);
}

int chunked_block::emit(const gr_vector_void_star& outputs, int written, int room)
{
    const int count = std::min(room, d_staged_output - d_emitted_output);
    for (int i = 0; i < length(d_outputs); ++i) {
        const auto& [size, staged] = d_outputs[i];
        std::memcpy(static_cast<std::byte*>(outputs[i]) + written * size,
                    staged.data() + d_emitted_output * size, count * size);
    }
    d_emitted_output += count;
    return count;
}

} // namespace gr::coop
