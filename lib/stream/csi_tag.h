#pragma once

#include "dsp/link_state.h"
#include "stream/warnings.h"

#include <gnuradio/tags.h>

// The `csi` tag, whose form is in docs/formats.md.

namespace gr::coop {

bool is_csi(const tag_t& tag);

tag_t csi_tag(const link_state& link);

//! The links that `tags` describe. Malformed `csi` tags are left out, with a warning.
link_states read_csi(const std::vector<tag_t>& tags, warnings& warn);
//! The same, and warns of one that is not on a frame's first sample.
link_states read_frame_csi(const std::vector<tag_t>& tags, bool starts_frame, long frame_length,
                           warnings& warn);
//! Warns, and returns null, if there is no such link.
const link_state* expect_link(const link_states& links, std::string_view transmitter,
                              std::string_view receiver, warnings& warn,
                              const char* otherwise = "it counts as broken");

} // namespace gr::coop
