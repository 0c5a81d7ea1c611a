#include "air/node.h"

#include <algorithm>

namespace gr::coop::air {
namespace {

//! Calls visit(place in the ring, samples already visited, count) for the one or two stretches.
template <class Visit>
void walk_ring(int capacity, std::int64_t first, std::int64_t end, Visit visit)
{
    for (std::int64_t time = first; time < end;) {
        const int place = time % capacity;
        const int count = std::min<std::int64_t>(end - time, capacity - place);
        visit(place, time - first, count);
        time += count;
    }
}

} // namespace

emission::emission(int antennas, int capacity) : d_rings(antennas, samples(capacity)) {}

void emission::add_silence_until(std::int64_t time)
{
    for (auto& ring : d_rings)
        walk_ring(length(ring), std::max(d_end, time - length(ring)), time,
                  [&](int place, int /*done*/, int count) { silence(&ring[place], count); });
    d_end = std::max(d_end, time);
}

void emission::append(const std::vector<samples>& by_antenna)
{
    const std::int64_t end = d_end + length(by_antenna.front());
    for (int i = 0; i < antennas(); ++i)
        walk_ring(length(d_rings[i]), d_end, end, [&](int place, int done, int count) {
            std::copy_n(&by_antenna[i][done], count, &d_rings[i][place]);
        });
    d_end = end;
}

void emission::read(int antenna, std::int64_t first, span<sample> output) const
{
    const samples& ring = d_rings[antenna];
    const std::int64_t from = std::max({first, d_end - length(ring), std::int64_t{0}});
    const std::int64_t to = std::min(first + length(output), d_end);
    if (to - from < length(output))
        silence(output.data(), output.size());
    walk_ring(length(ring), from, to, [&](int place, int done, int count) {
        std::copy_n(&ring[place], count, &output[from - first + done]);
    });
}

} // namespace gr::coop::air
