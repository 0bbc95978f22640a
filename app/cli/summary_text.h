#pragma once

#include "model/units.h"

namespace pipewright::cli {

/// A summary lists elements one by one up to this many.
constexpr std::size_t kMostListedElements = 120;

/// Numbers for tables, in the units that go with a network's flow unit.
struct SummaryUnits {
    FlowUnit flowUnit = FlowUnit::Lps;

    /// Such as "Head (m)".
    std::string heading(std::string_view name, Quantity quantity) const;
    /// With the unit's usual decimals, so that a column lines up. A missing value is a dash.
    std::string cell(std::optional<double> value, Quantity quantity) const;
};

/// Such as "6,081,128", with cents only below 1000.
std::string moneyText(double amount);

/// A heading after a blank line, and the sentences under it. Empty if there are none.
std::string sentenceList(std::string_view heading, const std::vector<std::string>& sentences);

using TableRows = std::vector<std::vector<std::string>>;

/// Rows under a row of headings, in aligned columns. The first `textColumns` go left, and the others right.
std::string tableText(const TableRows& rows, std::size_t textColumns = 1);

} // namespace pipewright::cli
