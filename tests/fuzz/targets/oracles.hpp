#pragma once

// What must hold whatever the input was. A breach is thrown as std::logic_error.

#include <proplet/proplet.hpp>

namespace proplet::fuzz {

void require(bool holds, std::string_view promise);
void require_equal(std::string_view first, std::string_view second, std::string_view promise);

/// False if `work` ends with an Error, which must not blame the bank or the system.
bool is_accepted(const std::function<void()>& work);

std::vector<Sentence> sentences_of(const WordBank& bank);
std::string exported(const WordBank& bank, CorpusFormat format);

/// A check must find no fault.
void require_sound(const WordBank& bank);
/// An export of the bank must load, and give the same content.
void require_round_trip(const WordBank& bank, CorpusFormat format);

}  // namespace proplet::fuzz
