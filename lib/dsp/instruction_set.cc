#include <gnuradio/coop/instruction_set.h>

#include "dsp/require.h"

#include <hwy/targets.h>

#include <algorithm>
#include <cctype>

namespace gr::coop {
namespace {

// Kept from the first call, because Highway reports only a forced target afterwards.
const std::vector<std::int64_t>& available_targets()
{
    static const auto targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

std::string target_name(std::int64_t target)
{
    if (target == HWY_SCALAR || target == HWY_EMU128)
        return "scalar";
    std::string name = hwy::TargetName(target);
    if (name.rfind("AVX3", 0) == 0)
        name.replace(0, 4, "AVX512");
    std::transform(name.begin(), name.end(), name.begin(),
                   [](unsigned char letter) { return std::tolower(letter); });
    return name;
}

} // namespace

std::vector<std::string> instruction_sets()
{
    std::vector<std::string> names;
    for (const auto target : available_targets())
        names.push_back(target_name(target));
    return names;
}

std::string instruction_set() { return target_name(hwy::SupportedAndGeneratedTargets().front()); }

void set_instruction_set(const std::string& name)
{
    const int chosen = one_of("the instruction set", name, instruction_sets());
    hwy::SetSupportedTargetsForTest(available_targets()[chosen]);
}

} // namespace gr::coop
