#include "radio/air_budget.h"

namespace gr::coop {

air_budget budget_of(const block_sptr& time_keeping_node)
{
    return dynamic_cast<const time_keeper&>(*time_keeping_node).budget();
}

} // namespace gr::coop
