#include "report/report_writer.h"

#include "compare/comparison_text.h"
#include "compare/variant_maps.h"
#include "study/input_differences.h"
#include "widgets/number_text.h"
#include "workbench/standings.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

PrintCell stateCell(const Outcome& outcome) {
    const int standing = outcome.verdict.standing();
    return {toQt(stateText(outcome.state, standing)), toneOf(outcome.state, standing)};
}

} // namespace

void ReportWriter::writeVariants() {
    if (!content_.comparison) {
        return;
    }
    constexpr std::size_t kOthersInATable = 2;
    pages_.paragraph(
        tr("The rest of this report is about “%1”, and changes are measured from it.").arg(toQt(outcome_.name)),
        type::kBody, 260 * kPt);
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < content_.outcomes.size(); ++i) {
        if (i != content_.subject) {
            others.push_back(i);
        }
        if (others.size() == kOthersInATable || (i + 1 == content_.outcomes.size() && !others.empty())) {
            writeComparison(std::exchange(others, {}));
        }
    }
    pages_.paragraph(
        tr("Pressures and velocity are the worst of all loadings, fires and bursts. Todini’s index is the share of "
           "the power beyond the required heads that reaches the junctions; more leaves more in reserve. The demand "
           "short is that which is cut off or below its required pressure, with the one pipe closed that makes it "
           "greatest."),
        type::kNote);
    pages_.chart(tr("What the cost of each variant is made of."), costBreakdownChart(content_.outcomes));
    for (const Outcome& other : content_.outcomes) {
        if (&other != &outcome_) {
            writeVariantChanges(other);
        }
    }
}

void ReportWriter::writeComparison(const std::vector<std::size_t>& others) {
    const Comparison& comparison = *content_.comparison;
    const std::size_t subject = content_.subject;
    PrintTable table{{{tr("Figure")}, figureColumn(toQt(outcome_.name))}};
    table.points = 8;
    table.continued = tr("Variants compared, continued");
    PrintRow states{{tr("State"), stateCell(outcome_)}};
    for (const std::size_t other : others) {
        table.columns.push_back(figureColumn(toQt(comparison.names[other])));
        table.columns.push_back(figureColumn(tr("Change")));
        states.cells.push_back(stateCell(content_.outcomes[other]));
        states.cells.emplace_back();
    }
    table.rows.push_back(states);
    std::string group;
    for (const ComparisonRow& row : comparison.rows) {
        if (!isTelling(row, comparison)) {
            continue;
        }
        if (std::exchange(group, row.group) != row.group) {
            table.rows.push_back({{groupHeading(row)}, RowStyle::Group});
        }
        PrintRow printed{{rowHeading(row), valueText(row, subject)},
                         &row == &comparison.total() ? RowStyle::Subtotal : RowStyle::Plain};
        for (const std::size_t other : others) {
            printed.cells.emplace_back(valueText(row, other));
            printed.cells.emplace_back(differenceText(row, other, subject), differenceTone(row, other, subject));
        }
        table.rows.push_back(std::move(printed));
    }
    printTable(pages_, table);
}

void ReportWriter::writeVariantChanges(const Outcome& other) {
    constexpr std::size_t kMostListed = 25;
    pages_.subheading(tr("How “%1” differs").arg(toQt(other.name)));
    const std::vector<InputDifference> differences = inputDifferences(*outcome_.scenario, *other.scenario);
    PrintTable table{{{tr("Input")}, {tr("Property")}, {toQt(outcome_.name)}, {toQt(other.name)}}};
    for (const InputDifference& each : std::span(differences).first(std::min(differences.size(), kMostListed))) {
        table.rows.push_back({{toQt(each.subject), toQt(each.property), toQt(each.before), toQt(each.after)}});
    }
    const DesignChanges changes = designChanges(outcome_, other);
    const bool mapDiffers = !changes.pipes.empty() || std::ranges::any_of(changes.pressures, [](const auto& rise) {
        return std::abs(rise.second) > 0.05;
    });
    const bool labelled = isSketch(other.scenario->network);
    const double mapHeight = (labelled ? 250 : 440) * kPt;
    const auto tableRows = static_cast<double>(table.rows.size() + 3);
    // The heading, the table and the map share a page if they can.
    pages_.take(0, mapDiffers ? std::min(0.8 * mapHeight + 17 * tableRows * kPt, 600 * kPt) : 60 * kPt);
    if (differences.empty()) {
        pages_.paragraph(mapDiffers ? tr("Its inputs are the same.")
                                    : tr("Its inputs, pipes and pressures are the same."),
                         type::kBody);
    }
    printTable(pages_, table);
    if (differences.size() > kMostListed) {
        pages_.paragraph(tr("%L1 more inputs differ.").arg(differences.size() - kMostListed), type::kNote);
    }
    if (mapDiffers) {
        StyleOverrides marks = differenceStyle(changes, outcome_);
        for (auto& [element, style] : marks.elements) {
            style.label = labelled ? style.label : QString();
        }
        const MapOptions options{.nodeLabel = NodeMeasure::None,
                                 .linkLabel = LinkMeasure::None,
                                 .nodeIds = false,
                                 .widthByDiameter = false,
                                 .arrows = false,
                                 .marks = false,
                                 .backdrop = false};
        writeMap(tr("“%1” against “%2”. %3.").arg(toQt(other.name), toQt(outcome_.name), differenceSummary(changes)),
                 mapOf(other, {}), {.options = options, .overrides = marks}, mapHeight);
    }
}

} // namespace pipewright
