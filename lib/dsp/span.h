#pragma once

#include <gsl/span>

namespace gr::coop {

using gsl::span;

template <class Container>
int length(const Container& items)
{
    return static_cast<int>(items.size());
}

} // namespace gr::coop
