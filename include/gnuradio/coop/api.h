#pragma once

#include <gnuradio/attributes.h>

#define COOP_API __GR_ATTR_EXPORT
