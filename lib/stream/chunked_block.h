#pragma once

#include "dsp/span.h"
#include "stream/restartable_block.h"

#include <cstdint>
#include <vector>

namespace gr::coop {

//! The same stretch of every input of a chunked_block, and room for what it becomes.
struct chunk {
    //! Real input items. At the end of the stream they may be too few, and zeros follow them.
    int length = 0;
    std::vector<const void*> inputs;
    std::vector<void*> outputs;
    //! For each input, with offsets counted from the start of the chunk.
    std::vector<std::vector<tag_t>> tags;

    template <class Item>
    span<const Item> input(std::size_t count, int port = 0) const
    {
        return {static_cast<const Item*>(inputs[port]), count};
    }

    template <class Item>
    span<Item> output(std::size_t count, int port = 0) const
    {
        return {static_cast<Item*>(outputs[port]), count};
    }
};

/*!
 * A block that works on chunks of its own choosing, however the scheduler cuts the stream.
 *
 * It gathers a chunk and hands out the result in pieces, so a chunk may be larger than any buffer.
 * Where the buffers hold a whole chunk, nothing is copied. A last, short chunk is processed when
 * the input ends, if the block has an output.
 */
class chunked_block : public restartable_block
{
public:
    void forecast(int noutput_items, gr_vector_int& required) final;
    int general_work(int noutput_items, gr_vector_int& available, gr_vector_const_void_star& inputs,
                     gr_vector_void_star& outputs) final;

protected:
    //! The most items that a chunk takes from each input, and gives to each output.
    chunked_block(int max_input, int max_output);

    virtual int next_length() const { return d_max_input; }
    //! Returns the number of items written to each output.
    virtual int process(const chunk& chunk) = 0;

    //! The next chunk starts a new stream, and so a frame.
    virtual void restart_frame() {}

    //! Tags an item of the chunk being processed.
    void tag_output(int port, std::uint64_t offset, tag_t tag);
    //! Passes on the tags of an input at their own offsets, which must exist in the output.
    void forward_tags(const chunk& chunk, int port = 0);

    int gathered() const { return d_chunk.length; }

private:
    void begin_anew() final;
    void fetch_tags(int available);
    void take_tags(std::uint64_t first, int count);
    void gather(const gr_vector_const_void_star& inputs, int from, int count, int wanted);
    int run_chunk(const gr_vector_void_star& outputs, int written, int room);
    int emit(const gr_vector_void_star& outputs, int written, int room);

    struct port {
        std::size_t item_size;
        std::vector<std::byte> staged;
    };

    int d_max_input;
    int d_max_output;
    std::vector<port> d_inputs;
    std::vector<port> d_outputs;
    //! Tags on the input that this call of general_work has yet to reach, the last one first.
    std::vector<std::vector<tag_t>> d_tags_ahead;
    chunk d_chunk;
    int d_staged_output = 0;
    int d_emitted_output = 0;
    std::uint64_t d_output_start = 0;
};

} // namespace gr::coop
