#pragma once

#include "io/tables/table.h"
#include "study/outcome.h"

#include <span>
#include <stop_token>

namespace pipewright {

enum class Better { Neither, Lower, Higher };

/// One figure of every variant.
struct ComparisonRow {
    std::string group; // Such as "Cost". Rows of a group are neighbours.
    std::string label;
    std::string key; // Its name in JSON, which ends in its unit there; for a length, the size.
    double keyScale = 1;
    std::string unit; // These three are for display: shown = value · factor.
    double factor = 1;
    int decimals = 0;
    Better better = Better::Neither;
    std::vector<std::optional<double>> values;
    std::vector<std::string> elements; // Where each value is found; empty text where that does not apply.
    ElementKind elementKind = ElementKind::Link;

    /// Empty where either value is.
    std::optional<double> difference(std::size_t variant, std::size_t reference) const;
    /// In the row's unit, rounded to its decimals.
    std::optional<double> shown(std::size_t variant) const;
    /// Of the values as they are shown, so that a reader who subtracts them gets the same. Empty if there is none.
    std::optional<double> shownDifference(std::size_t variant, std::size_t reference) const;
    std::string heading() const { return unit.empty() ? label : label + " (" + unit + ")"; }
};

/// The table that the window, the command line and the report all show.
struct Comparison {
    std::vector<std::string> names;
    std::vector<VariantState> states;
    std::vector<int> cautions; // How many stand.
    std::vector<ComparisonRow> rows;

    const ComparisonRow& total() const { return rows.front(); }
};

inline constexpr std::string_view kLengthGroup = "Length by size";

struct ComparisonOptions {
    std::size_t unitsOf = 0;  // The outcome whose units the table is in.
    bool pipeFailures = true; // It solves each variant once for every pipe.
    std::stop_token stop;
};

Comparison compare(std::span<const Outcome> outcomes, const ComparisonOptions& options = {});

/// The table for a spreadsheet, with a column for each variant.
Sheet sheetOf(const Comparison& comparison);

} // namespace pipewright
