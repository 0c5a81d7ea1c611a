#include "af_stbc/generator.h"

#include "af_stbc/protocol.h"

#include <cmath>

namespace gr::coop::af_stbc {
namespace {

//! One symbol's part in a slot: weight * mapping * s. The mapping is orthogonal.
struct term {
    int symbol;
    double weight;
    matrix mapping;
};

using slot_terms = std::vector<term>;

slot_terms mapped(const matrix& mapping, slot_terms terms)
{
    for (auto& term : terms)
        term.mapping = mapping * term.mapping;
    return terms;
}

// The paper's (35).
matrix cyclic_shift(int ppm)
{
    matrix shift = matrix::Zero(ppm, ppm);
    for (int position = 0; position < ppm; ++position)
        shift((position + 1) % ppm, position) = 1;
    return shift;
}

// The paper's Gamma, (37) and (38).
matrix pair_rotation(int ppm)
{
    const double cosine = ppm == 2 ? 0 : std::sqrt(0.5);
    const double sine = ppm == 2 ? 1 : std::sqrt(0.5);
    matrix rotation = cosine * matrix::Identity(ppm, ppm);
    for (int first = 0; first < ppm; first += 2) {
        rotation(first, first + 1) = sine;
        rotation(first + 1, first) = -sine;
    }
    return rotation;
}

// The paper's (36) and (40).
std::vector<slot_terms> full_duplex_slots(int relays, int ppm)
{
    const matrix identity = matrix::Identity(ppm, ppm);
    const auto alone = [&](int symbol) { return slot_terms{{symbol, 1, identity}}; };
    const auto pair = [&](int plain, int rotated) {
        return slot_terms{{plain, 1, identity}, {rotated, 1, pair_rotation(ppm)}};
    };
    if (relays == 1)
        return {mapped(cyclic_shift(ppm), pair(1, 2)), alone(0), pair(1, 2)};
    return {pair(0, 1), pair(2, 3), alone(1), pair(0, 2)};
}

// The paper's (34) and (39). Each relay gets the golden code of four inner symbols.
std::vector<slot_terms> half_duplex_slots(int relays, int ppm)
{
    const matrix identity = matrix::Identity(ppm, ppm);
    const matrix omega = ppm == 2 ? pair_rotation(ppm) : cyclic_shift(ppm);
    const double phi = (1 + std::sqrt(5.0)) / 2;
    const double phi_conjugate = 1 - phi;
    const std::array<double, 2> thetas{1 + std::sqrt(2.0), 1 - std::sqrt(2.0)};

    std::vector<slot_terms> slots;
    for (int relay = 0; relay < relays; ++relay) {
        const auto golden = [&](int first_inner, double second_weight) {
            slot_terms terms;
            for (const int inner : {first_inner, first_inner + 1}) {
                const double weight = inner == first_inner ? 1 : second_weight;
                terms.push_back({inner * relays, weight, identity});
                if (relays == 2)
                    terms.push_back({inner * relays + 1, weight * thetas[relay], identity});
            }
            return terms;
        };
        slots.insert(slots.end(), {mapped(omega, golden(2, phi_conjugate)),
                                   golden(0, phi_conjugate), golden(0, phi), golden(2, phi)});
    }
    return slots;
}

} // namespace

// A uniform symbol's unit vector has mean 1/M and covariance (I - 1/M)/M.
double mean_energy(const matrix& rows, int ppm)
{
    double energy = rows.squaredNorm() / ppm + (rows.rowwise().sum() / ppm).squaredNorm();
    for (int first = 0; first < rows.cols(); first += ppm)
        energy -= (rows.middleCols(first, ppm).rowwise().sum() / ppm).squaredNorm();
    return energy;
}

matrix generator(const af_stbc_format& format)
{
    const protocol& plan = protocol::of(format.code());
    const int ppm = format.ppm();
    if (plan.relays() == 0)
        return matrix::Identity(ppm, ppm);

    const auto slots = plan.full_duplex ? full_duplex_slots(plan.relays(), ppm)
                                        : half_duplex_slots(plan.relays(), ppm);
    const bool equal = format.scaling() == "equal";
    matrix code = matrix::Zero(plan.slots * ppm, plan.slots * ppm);
    for (int slot = 0; slot < plan.slots; ++slot) {
        double squared_weights = 0;
        for (const auto& term : slots[slot]) {
            code.block(slot * ppm, term.symbol * ppm, ppm, ppm) = term.weight * term.mapping;
            squared_weights += term.weight * term.weight;
        }
        if (equal || !plan.full_duplex)
            code.middleRows(slot * ppm, ppm) /= std::sqrt(squared_weights);
    }
    if (equal)
        code /= std::sqrt(mean_energy(code, ppm) / plan.slots);
    return code;
}

} // namespace gr::coop::af_stbc
