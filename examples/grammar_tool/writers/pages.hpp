// The tables, the trace and the HTML page of a language.
#pragma once

#include "../analysis/parsing.hpp"

namespace tool {

void print_tables(const checked_language& checked);
void print_trace(const checked_language& checked, std::string_view text);
/// Without an `input`, it traces a short one.
void print_report(const checked_language& checked, const std::vector<detail::found_loss>& losses,
                  const std::optional<std::string>& input);

} // namespace tool
