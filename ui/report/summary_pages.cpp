#include "report/report_writer.h"

#include "compare/comparison_text.h"
#include "design/limits/general_limits.h"
#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "widgets/number_text.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {
namespace {

/// The check of one kind of limit that has the least to spare.
struct LimitStanding {
    LimitCheck tightest;
    std::size_t loading = 0;
    std::set<ElementRef> broken;
};

/// By kind. Everyday loadings share an entry, and each fire or burst loading has its own, as it has its own limits.
std::map<std::pair<LimitKind, std::size_t>, LimitStanding> standingsOf(const Brief& brief,
                                                                       const Verification& verification) {
    std::map<std::pair<LimitKind, std::size_t>, LimitStanding> standings;
    for (std::size_t i = 0; i < verification.loadings.size(); ++i) {
        const bool isEmergency = i < brief.loadings.size() && brief.loadings[i].isEmergency();
        const auto note = [&](const LimitCheck& check) -> LimitStanding& {
            const bool standsApart = isEmergency && check.kind != LimitKind::PressureClass;
            const auto [known, isNew] = standings.try_emplace({check.kind, standsApart ? i + 1 : 0});
            if (isNew || excessOf(check) > excessOf(known->second.tightest)) {
                known->second.tightest = check;
                known->second.loading = i;
            }
            return known->second;
        };
        std::ranges::for_each(verification.loadings[i].tightest, note);
        for (const LimitCheck& check : verification.loadings[i].violations) {
            note(check).broken.insert(check.element);
        }
    }
    return standings;
}

} // namespace

void ReportWriter::writeSummary() {
    writeVerdict(summaryVerdict(), 5);
    writeKeyFigures();
    pages_.paragraph(scopeText());
    writeCautions();
    writeCostTable();
    writeLimitTable();
    writeNotes();
    writeExcused();
    constexpr double kChartHeight = 170 * kPt;
    if (pages_.room() > kChartHeight) {
        pages_.chart(tr("What the cost is made of."), costBreakdownChart({&outcome_, 1}), kChartHeight);
    }
    pages_.endPage();
}

QStringList ReportWriter::whereAndWhen(const WorstCase& worst, const QString& place) const {
    QStringList lines{inLoading(place.arg(toQt(worst.element)), worst.loading)};
    if (worst.incident.happens()) {
        lines << tr("with %1").arg(toQt(incidentText(verification_.built, worst.incident)));
    }
    return lines;
}

// An extreme comes with the limit that holds just there, which need not be the one in the table below.
std::vector<ReportWriter::KeyFigure> ReportWriter::keyFigures() const {
    std::vector<KeyFigure> figures;
    if (outcome_.isPriced()) {
        figures.push_back({totalName(), money(bill_.cost.total), toQt(brief_.currency)});
    }
    double length = 0;
    for (const BillItem& item : bill_.items) {
        length += item.part == BillPart::NewPipe ? item.quantity : 0;
    }
    if (length > 0) {
        const double factor = unitOf(Quantity::Length, outcome_.flowUnit()).factor;
        figures.push_back({tr("New pipe"), decimalText(length * factor, 0), symbol(Quantity::Length)});
    }
    if (const auto& lowest = metrics_.lowestPressure) {
        figures.push_back({tr("Lowest pressure"), number(lowest->value, Quantity::Pressure), symbol(Quantity::Pressure),
                           whereAndWhen(*lowest, tr("at junction %1"))
                               << (lowest->limit ? tr("minimum there %1").arg(given(*lowest->limit, Quantity::Pressure))
                                                 : tr("no minimum there"))});
    }
    if (const auto& top = metrics_.topVelocity) {
        figures.push_back({tr("Top velocity"), number(top->value, Quantity::Velocity), symbol(Quantity::Velocity),
                           whereAndWhen(*top, tr("in pipe %1"))
                               << (top->limit ? tr("maximum there %1").arg(given(*top->limit, Quantity::Velocity))
                                              : tr("no maximum there"))});
    }
    return figures;
}

void ReportWriter::writeKeyFigures() {
    constexpr double kWidestNote = 125 * kPt;
    std::vector<KeyFigure> figures = keyFigures();
    qsizetype noteLines = 0;
    for (KeyFigure& figure : figures) {
        QStringList lines;
        for (const QString& note : figure.notes) {
            lines << type::kNote.wrapAtMost(note, kWidestNote, 2);
        }
        figure.notes = lines;
        noteLines = std::max(noteLines, lines.size());
    }
    if (figures.empty()) {
        return;
    }
    TextStyle large{20, QFont::DemiBold, ink::kAccent, 1.3};
    const auto widthOf = [&](const KeyFigure& figure) {
        double width = large.widthOf(figure.value) + 3 * kPt + type::kBody.widthOf(figure.unit);
        for (const QString& line : figure.notes + QStringList(figure.label)) {
            width = std::max(width, type::kNote.widthOf(line));
        }
        return width;
    };
    const auto gap = [&] {
        double left = pages_.body().width();
        for (const KeyFigure& figure : figures) {
            left -= widthOf(figure);
        }
        return left / static_cast<double>(figures.size());
    };
    while (gap() < 16 * kPt && large.points > 10) {
        large.points -= 1;
    }
    QPointF corner =
        pages_.take(static_cast<double>(1 + noteLines) * type::kNote.lineHeight() + large.lineHeight()).topLeft();
    for (const KeyFigure& figure : figures) {
        const QPointF below = corner + QPointF(0, type::kNote.lineHeight());
        const double drop = large.baseline() - type::kBody.baseline();
        pages_.draw(TypeBlock{{figure.label}, type::kNote, corner});
        pages_.draw(TypeBlock{{figure.value}, large, below});
        pages_.draw(TypeBlock{
            {figure.unit}, type::kBody.in(ink::kMuted), below + QPointF(large.widthOf(figure.value) + 3 * kPt, drop)});
        pages_.draw(TypeBlock{figure.notes, type::kNote, below + QPointF(0, large.lineHeight())});
        corner.rx() += widthOf(figure) + gap();
    }
    pages_.space(14 * kPt);
}

QString ReportWriter::scopeText() const {
    const auto nodes = [&](NodeType kind) { return std::ranges::count(network_.nodes, kind, &Node::type); };
    const auto links = [&](LinkType kind) { return std::ranges::count(network_.links, kind, &Link::type); };
    const QString parts = listed({counted(links(LinkType::Pipe), tr("pipe"), tr("pipes")),
                                  counted(nodes(NodeType::Junction), tr("junction"), tr("junctions")),
                                  counted(nodes(NodeType::Reservoir), tr("reservoir"), tr("reservoirs")),
                                  counted(nodes(NodeType::Tank), tr("tank"), tr("tanks")),
                                  counted(links(LinkType::Pump), tr("pump"), tr("pumps")),
                                  counted(links(LinkType::Valve), tr("valve"), tr("valves"))});
    if (parts.isEmpty()) {
        return tr("The network is empty.");
    }
    const std::size_t usual = firstLoadingWithDemand(brief_);
    const Loading loading = loadingsOf(brief_)[usual];
    const QString supply = tr("It supplies %1").arg(quantity(totalDemand(network_, loading), Quantity::Flow));
    QStringList sentences{tr("The network has %1.").arg(parts),
                          tr("%1: %2.").arg(inLoading(supply, usual), toQt(demandText(network_, loading)))};
    const Design& design = verification_.design;
    const auto work = [&](PipeChoice choice, const QString& words) {
        const auto count =
            std::ranges::count(design.pipes, choice, [](const auto& entry) { return entry.second.choice; });
        return count > 0 ? words.arg(counted(count, tr("pipe"), tr("pipes"))) : QString();
    };
    const QString works =
        listed({work(PipeChoice::New, tr("lays %1")), work(PipeChoice::Parallel, tr("lays a parallel pipe beside %1")),
                work(PipeChoice::Reline, tr("relines %1")), work(PipeChoice::Omit, tr("leaves out %1"))});
    if (!works.isEmpty()) {
        sentences << tr("The design %1.").arg(works);
    }
    constexpr std::size_t kMostNamed = 4;
    if (design.pumps.size() + design.sources.size() <= kMostNamed) {
        for (const auto& [id, duty] : design.pumps) {
            sentences << tr("Pump %1 lifts %2 by %3.")
                             .arg(toQt(id), quantity(duty.flow, Quantity::Flow), quantity(duty.head, Quantity::Head));
        }
        for (const auto& [id, source] : design.sources) {
            const Node* node = findById(network_.nodes, id);
            sentences << (node->type == NodeType::Tank ? tr("The water in tank %1 stands at %2.")
                                                       : tr("The water in reservoir %1 stands at %2."))
                             .arg(toQt(id), quantity(source.head, Quantity::Head));
        }
    }
    return sentences.join(' ');
}

void ReportWriter::writeCostTable() {
    if (!outcome_.isPriced()) {
        return;
    }
    pages_.subheading(tr("Cost"));
    PrintTable table{{{tr("Part")}, figureColumn(tr("Amount"), toQt(brief_.currency))}};
    table.points = 9;
    const Cost& cost = bill_.cost;
    for (const auto& [name, amount] : {std::pair(tr("Pipes"), cost.pipes), std::pair(tr("Pumps"), cost.pumps),
                                       std::pair(tr("Tanks and reservoirs"), cost.sources)}) {
        if (amount != 0) {
            table.rows.push_back({{name, money(amount)}});
        }
    }
    addCostTotals(table);
    printTable(pages_, table);
}

PrintRow ReportWriter::limitRow(const LimitCheck& check, std::size_t loading, std::size_t broken) const {
    const bool isOfBuilding = check.kind >= LimitKind::Group;
    const Quantity measured = limitQuantity(check.kind);
    const QString place = check.kind == LimitKind::TankInflow       ? tr("Tank %1")
                          : check.element.kind == ElementKind::Node ? tr("Junction %1")
                          : isOnDuty(check.kind)                    ? tr("Pump %1")
                                                                    : tr("Pipe %1");
    QStringList when;
    if (verification_.loadings.size() > 1 && !isOfBuilding) {
        when << toQt(verification_.loadings[loading].name);
    }
    if (check.incident.happens()) {
        when << tr("with %1").arg(toQt(incidentText(verification_.built, check.incident)));
    }
    const QString closest = check.value ? quantity(*check.value, measured) : tr("cut off");
    const bool hasFigures = measured != Quantity::Number;
    return {{limitName(check.kind), hasFigures ? quantity(check.limit, measured) : QString(),
             hasFigures ? closest : QString(), place.arg(toQt(check.element.id)), when.join(", "),
             broken == 0 ? PrintCell(tr("Holds"), Tone::Good)
                         : PrintCell(tr("Fails at %1").arg(counted(broken, tr("place"), tr("places"))), Tone::Error)}};
}

void ReportWriter::writeLimitTable() {
    PrintTable table{{{tr("Limit")},
                      figureColumn(tr("Required")),
                      figureColumn(tr("Closest value")),
                      {tr("At")},
                      {tr("Loading")},
                      {tr("Result")}}};
    table.points = 9;
    for (const auto& [key, standing] : standingsOf(brief_, verification_)) {
        const LimitCheck& check = standing.tightest;
        if (!standing.broken.empty() || check.kind != LimitKind::PumpFlow || brief_.pumps.at(check.element.id).flow) {
            table.rows.push_back(limitRow(check, standing.loading, standing.broken.size()));
        }
    }
    if (!table.rows.empty()) {
        pages_.subheading(tr("Limits"));
        table.dropEmptyColumns();
        printTable(pages_, table);
        pages_.paragraph(tr("Each line gives the place that has the least to spare."), type::kNote);
    }
}

} // namespace pipewright
