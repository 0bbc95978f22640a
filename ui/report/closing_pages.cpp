#include "report/report_writer.h"

#include "compare/comparison_text.h"
#include "compare/variant_maps.h"
#include "io/names.h"
#include "study/design_changes.h"
#include "study/input_differences.h"
#include "widgets/number_text.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

QString shellWord(QString word) {
    return word.contains(QRegularExpression(R"([^\w.\-])")) ? '\'' + word.replace('\'', R"('\'')") + '\'' : word;
}

QString asSentence(const std::string& text) {
    const QString words = toQt(text).trimmed();
    return words.endsWith('.') ? words : words + '.';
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
        tr("Pressures, velocity and resilience are the worst of all loadings. Todini’s index is the share of "
           "the power beyond the required heads that reaches the junctions; more leaves more in reserve. The "
           "demand short is that which is cut off or below its required pressure under the first loading, "
           "with the one pipe closed that makes it greatest."),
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
    PrintTable table{{{tr("Figure")}, {toQt(outcome_.name), {}, true}}};
    table.points = 8;
    table.continued = tr("Variants compared, continued");
    PrintRow states{{tr("State"), toQt(stateText(outcome_.state))}, RowStyle::Plain, {{1, toneOf(outcome_.state)}}};
    for (const std::size_t other : others) {
        table.columns.push_back({toQt(comparison.names[other]), {}, true});
        table.columns.push_back({tr("Change"), {}, true});
        states.tones[static_cast<int>(states.cells.size())] = toneOf(comparison.states[other]);
        states.cells << toQt(stateText(comparison.states[other])) << QString();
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
                         &row == comparison.rows.data() ? RowStyle::Subtotal : RowStyle::Plain};
        for (const std::size_t other : others) {
            printed.cells << valueText(row, other);
            printed.tones[static_cast<int>(printed.cells.size())] = differenceTone(row, other, subject);
            printed.cells << differenceText(row, other, subject);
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
    const bool labelled = other.built().links.size() <= 30;
    const double mapHeight = (labelled ? 250 : 440) * kPt;
    const auto tableRows = static_cast<double>(table.rows.size() + 3);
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

        StyleOverrides marks = differenceStyle(outcome_, other, {});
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
        writeMap(
            tr("“%1” against “%2”. %3.").arg(toQt(other.name), toQt(outcome_.name), differenceSummary(outcome_, other)),
            mapOf(other, {}), {.options = options, .overrides = marks}, mapHeight);
    }
}

void ReportWriter::writeMethod() {
    pages_.paragraph(
        tr("Every pressure and flow in this report comes from a full steady solution of the network as it is "
           "to be built, by Newton’s method with the head-loss laws of EPANET."),
        type::kBody, outcome_.result ? 270 * kPt : 0);
    if (!outcome_.result) {
        writeFindings();
        return;
    }
    const DesignResult& result = *outcome_.result;
    PrintTable table{{{}, {}}};
    const auto add = [&](const QString& label, const QString& text) {
        table.rows.push_back({{label, text}, RowStyle::Plain, {{0, Tone::Muted}}});
    };
    const QStringList methods{
        tr("Automatic"), tr("Decomposition into fixed-flow and fixed-head problems (Kessler and Shamir)"),
        tr("Dynamic programming over the tree"), tr("Powell’s conjugate directions, then rounding to the catalog")};
    const QStringList efforts{tr("Quick"), tr("Normal"), tr("Thorough")};
    const QStringList standings{tr("Proven optimal"), tr("Best found; not proven optimal"),
                                tr("It is proven that no design meets the limits; this is the nearest"),
                                tr("No design that meets the limits was found; this is the nearest")};
    add(tr("Program"), ("Pipewright " + toQt(result.programVersion)).trimmed());
    add(tr("Method"), methods.at(static_cast<int>(result.method)));
    add(tr("Effort"), result.timeLimit ? tr("%1 seconds").arg(given(*result.timeLimit, Quantity::Number))
                                       : efforts.at(static_cast<int>(result.effort)));
    add(tr("Seed"), QString::number(result.seed));
    add(tr("Standing"),
        outcome_.state == VariantState::OutOfDate ? tr("Out of date") : standings.at(static_cast<int>(result.status)));
    if (result.lowerBound && outcome_.state == VariantState::MeetsLimits && result.status != DesignStatus::Optimal) {
        add(tr("Lower bound"), tr("No design costs less than %1").arg(costText(*result.lowerBound, brief_.currency)));
    }
    if (result.timeLimit || result.stopReason == StopReason::Cancelled) {
        add(tr("Repeatability"), tr("The search was ended by the clock or by hand, so another run may end elsewhere"));
    }
    const bool hasProjectFile = projectFile_.endsWith(".pwn", Qt::CaseInsensitive);
    add(tr("To repeat the search"),
        QStringList{"pipewright-cli design",
                    hasProjectFile ? shellWord(QFileInfo(projectFile_).fileName()) : tr("PROJECT.pwn"), "--variant",
                    shellWord(toQt(outcome_.name)), "--method", toQt(nameOf(result.method)),
                    result.timeLimit ? "--time-limit " + QString::number(*result.timeLimit)
                                     : "--effort " + toQt(nameOf(result.effort)),
                    "--seed", QString::number(result.seed)}
            .join(' '));
    printTable(pages_, table);
    writeFindings();
    if (result.history.size() > 3 && outcome_.state != VariantState::OutOfDate) {
        pages_.chart(tr("The best cost as the search went on."), progressChart(result.history, 0, {}, brief_.currency),
                     150 * kPt);
    }
}

void ReportWriter::writeFindings() {
    constexpr std::size_t kMostFindings = 8;
    const auto writeList = [&](const QString& title, std::vector<std::string> lines) {
        lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
        for (std::size_t i = 0; i < std::min(lines.size(), kMostFindings); ++i) {
            if (i == 0) {
                pages_.subheading(title);
            }
            pages_.bullet(asSentence(lines[i]));
        }
        if (lines.size() > kMostFindings) {
            pages_.bullet(tr("And %L1 more.").arg(lines.size() - kMostFindings));
        }
    };
    if (outcome_.result && outcome_.state != VariantState::OutOfDate) {
        const DesignResult& result = *outcome_.result;
        writeList(tr("Why the limits are not met"), result.diagnosis);
        writeList(tr("What holds the cost up"), result.binding);
        if (result.savingPerMetreOfPressure > 0) {
            const Unit unit = unitOf(Quantity::Pressure, outcome_.flowUnit());
            pages_.space(7 * kPt);
            pages_.paragraph(
                tr("Asking for 1\u00a0%1 less pressure would save about %2.")
                    .arg(toQt(unit.symbol), costText(*result.savingPerMetreOfPressure / unit.factor, brief_.currency)));
        }
    }
    std::vector<std::string> problems;
    for (const Diagnostic& diagnostic : verification_.diagnostics) {
        problems.push_back(diagnostic.message);
    }
    writeList(tr("Problems and warnings"), problems);
}

} // namespace pipewright
