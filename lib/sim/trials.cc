#include "sim/trials.h"

#include "dsp/random.h"

#include <stdexcept>
#include <string>

namespace gr::coop {

std::vector<std::uint8_t> trial_symbols(const trial_range& range, int alphabet,
                                        int symbols_per_frame)
{
    std::vector<std::uint8_t> symbols;
    symbols.reserve(range.count * symbols_per_frame);
    for (int trial = 0; trial < range.count; ++trial) {
        random_stream random(range.seed, "symbols", range.first + trial);
        for (int i = 0; i < symbols_per_frame; ++i)
            symbols.push_back(random.below(alphabet));
    }
    return symbols;
}

tally count_errors(span<const std::uint8_t> sent, span<const std::uint8_t> decided,
                   int symbols_per_frame, int symbols_per_word)
{
    if (decided.size() != sent.size())
        throw std::runtime_error("the link returned " + std::to_string(decided.size()) + " of " +
                                 std::to_string(sent.size()) + " symbols");
    tally result;
    for (int first = 0; first < length(sent); first += symbols_per_frame) {
        int wrong_words = 0;
        for (int word = first; word < first + symbols_per_frame; word += symbols_per_word) {
            bool wrong = false;
            for (int i = word; i < word + symbols_per_word; ++i) {
                ++result.sent_by_symbol[sent[i]];
                result.errors_by_symbol[sent[i]] += sent[i] != decided[i] ? 1 : 0;
                wrong = wrong || sent[i] != decided[i];
            }
            wrong_words += wrong ? 1 : 0;
        }
        result.add_trial(wrong_words, symbols_per_frame / symbols_per_word);
    }
    return result;
}

tally run_trials(symbol_link& link, const trial_range& range)
{
    const int frame = link.symbols_per_frame();
    const auto sent = trial_symbols(range, link.alphabet(), frame);
    std::vector<std::uint8_t> decided(sent.size());
    const std::uint64_t earlier_hits = link.budget_hits();
    for (int trial = 0; trial < range.count; ++trial)
        link.simulate_frame(range.first + trial, span(sent).subspan(trial * frame, frame),
                            span(decided).subspan(trial * frame, frame));
    tally result = count_errors(sent, decided, frame, link.symbols_per_word());
    result.budget_hits = link.budget_hits() - earlier_hits;
    return result;
}

} // namespace gr::coop
