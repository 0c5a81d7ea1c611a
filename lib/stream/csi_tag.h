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

} // namespace gr::coop
