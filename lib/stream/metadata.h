#pragma once

#include "dsp/span.h"

#include <gnuradio/tags.h>

namespace gr::coop {

//! Builds the dictionary of a PDU, a message or a tag.
class metadata
{
public:
    metadata& add(const char* key, const pmt::pmt_t& value)
    {
        d_dictionary = pmt::acons(pmt::intern(key), value, d_dictionary);
        return *this;
    }

    const pmt::pmt_t& dictionary() const { return d_dictionary; }
    pmt::pmt_t with(span<const std::uint8_t> payload) const
    {
        return pmt::cons(d_dictionary, pmt::init_u8vector(payload.size(), payload.data()));
    }

private:
    pmt::pmt_t d_dictionary = pmt::make_dict();
};

inline tag_t make_tag(std::uint64_t offset, const pmt::pmt_t& key, const pmt::pmt_t& value)
{
    tag_t tag;
    tag.offset = offset;
    tag.key = key;
    tag.value = value;
    return tag;
}

} // namespace gr::coop
