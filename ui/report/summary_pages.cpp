#include "report/report_writer.h"

#include "compare/comparison_text.h"
#include "editing/starter_catalogs.h"
#include "widgets/number_text.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {
namespace {

/// The check of one kind of limit that has the least to spare, over all loadings.
struct LimitStanding {
    LimitCheck tightest;
    std::string loading;
    std::set<ElementRef> broken;
};

std::map<LimitKind, LimitStanding> standingsOf(const Verification& verification) {
    std::map<LimitKind, LimitStanding> standings;
    for (const LoadingResult& loading : verification.loadings) {
        for (const LimitCheck& check : loading.tightest) {
            const auto [known, isNew] = standings.try_emplace(check.kind);
            if (isNew || excessOf(check) > excessOf(known->second.tightest)) {
                known->second.tightest = check;
                known->second.loading = loading.name;
            }
        }
        for (const LimitCheck& check : loading.violations) {
            standings[check.kind].broken.insert(check.element);
        }
    }
    return standings;
}

bool isSolved(const Verification& verification) {
    return std::ranges::all_of(verification.loadings, [](const LoadingResult& one) { return one.state.has_value(); });
}

} // namespace

void ReportWriter::writeSummary() {
    writeVerdict();
    writeKeyFigures();
    pages_.paragraph(scopeText());
    writeCostTable();
    writeLimitTable();
    constexpr double kChartHeight = 170 * kPt;
    if (pages_.room() > kChartHeight) {
        pages_.chart(tr("What the cost is made of."), costBreakdownChart({&outcome_, 1}), kChartHeight);
    }
    pages_.endPage();
}

ReportWriter::Verdict ReportWriter::judge() const {
    const std::size_t loadings = verification_.loadings.size();
    const QString subject = outcome_.result ? tr("The design") : tr("The network as drawn");
    Tone tone = verification_.meetsLimits() ? Tone::Good : Tone::Error;
    QString verdict = tr("%1 does not meet every limit.").arg(subject);
    QStringList details;
    if (!isSolved(verification_) || hasErrors(verification_.diagnostics)) {
        verdict = tr("%1 could not be checked.").arg(subject);
        const auto fault = std::ranges::find(verification_.diagnostics, Severity::Error, &Diagnostic::severity);
        details << (fault == verification_.diagnostics.end() ? QString() : toQt(fault->message));
    } else if (outcome_.result && !verification_.complete) {
        verdict = tr("Part of the network has no design, and is shown as drawn.");
        tone = Tone::Error;
    } else if (standingsOf(verification_).empty()) {
        verdict = tr("No limits are set for this network.");
        tone = Tone::Muted;
    } else if (verification_.meetsLimits()) {
        verdict = loadings > 1 ? tr("%1 meets every limit under all %2 loadings.").arg(subject).arg(loadings)
                               : tr("%1 meets every limit.").arg(subject);
    }
    if (outcome_.state == VariantState::OutOfDate) {
        details.prepend(tr("Its inputs have changed since it was made. The figures here are those of that design with "
                           "the present inputs, and it should be designed again.") +
                        ' ' + verdict);
        verdict = tr("The design is out of date.");
        tone = Tone::Warning;
    } else if (outcome_.state == VariantState::MeetsLimits) {
        details << (outcome_.result->status == DesignStatus::Optimal ? tr("It is proven to be the cheapest that does.")
                                                                     : tr("It is the cheapest that the search found."));
    } else if (!outcome_.result) {
        details << tr("It has not been designed, so it has no cost.");
    } else if (!outcome_.result->diagnosis.empty()) {
        details << toQt(outcome_.result->diagnosis.front());
    }
    if (outcome_.isPriced() && usesPlaceholderPrices(brief_)) {
        details << tr("Costs use placeholder prices, and must not be quoted.");
    }
    return {tone, verdict, details.join(' ').trimmed()};
}

void ReportWriter::writeVerdict() {
    const auto [tone, verdict, details] = judge();
    const TextStyle bold{11, QFont::DemiBold, ink::of(tone)};
    TypeBlock more{type::kBody.wrapAtMost(details, pages_.body().width() - 26 * kPt, 5), type::kBody};
    const QRectF box = pages_.take(bold.lineHeight() + more.height() + 18 * kPt);
    QColor wash = ink::of(tone);
    wash.setHslF(std::max(0.0F, wash.hslHueF()), 0.5F * wash.hslSaturationF(), 0.955F);
    pages_.fill(box, wash);
    pages_.fill({box.topLeft(), QSizeF(3 * kPt, box.height())}, ink::of(tone));
    pages_.draw(TypeBlock{{verdict}, bold, box.topLeft() + QPointF(14 * kPt, 9 * kPt)});
    more.corner = box.topLeft() + QPointF(14 * kPt, 9 * kPt + bold.lineHeight());
    pages_.draw(more);
    pages_.space(18 * kPt);
}

void ReportWriter::writeKeyFigures() {
    struct KeyFigure {
        QString label;
        QString value;
        QString unit;
    };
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
        figures.push_back(
            {tr("Lowest pressure"), number(lowest->value, Quantity::Pressure), symbol(Quantity::Pressure)});
    }
    if (const auto& top = metrics_.topVelocity) {
        figures.push_back({tr("Top velocity"), number(top->value, Quantity::Velocity), symbol(Quantity::Velocity)});
    }
    if (figures.empty()) {
        return;
    }
    TextStyle large{20, QFont::DemiBold, ink::kAccent, 1.3};
    const auto widthOf = [&](const KeyFigure& figure) {
        return std::max(type::kNote.widthOf(figure.label),
                        large.widthOf(figure.value) + 3 * kPt + type::kBody.widthOf(figure.unit));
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
    QPointF corner = pages_.take(type::kNote.lineHeight() + large.lineHeight()).topLeft();
    for (const KeyFigure& figure : figures) {
        const QPointF below = corner + QPointF(0, type::kNote.lineHeight());
        const double drop = large.baseline() - type::kBody.baseline();
        pages_.draw(TypeBlock{{figure.label}, type::kNote, corner});
        pages_.draw(TypeBlock{{figure.value}, large, below});
        pages_.draw(TypeBlock{
            {figure.unit}, type::kBody.in(ink::kMuted), below + QPointF(large.widthOf(figure.value) + 3 * kPt, drop)});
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
    QStringList sentences{tr("The network has %1.").arg(parts),
                          under(tr("It supplies %1").arg(quantity(metrics_.demand, Quantity::Flow)), 0) + '.'};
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

void ReportWriter::writeLimitTable() {
    const bool several = verification_.loadings.size() > 1;
    PrintTable table{{{tr("Limit")},
                      figureColumn(tr("Required")),
                      figureColumn(tr("Closest value")),
                      {tr("At")},
                      {tr("Loading")},
                      {tr("Result")}}};
    table.points = 9;
    for (const auto& [kind, standing] : standingsOf(verification_)) {
        const LimitCheck& check = standing.tightest;
        const QString place = check.element.kind == ElementKind::Node ? tr("Junction %1")
                              : kind == LimitKind::PumpFlow           ? tr("Pump %1")
                                                                      : tr("Pipe %1");
        const bool holds = standing.broken.empty();
        if (holds && kind == LimitKind::PumpFlow && !brief_.pumps.at(check.element.id).flow) {
            continue;
        }
        const QString places = counted(standing.broken.size(), tr("place"), tr("places"));
        table.rows.push_back(
            {{limitName(kind), quantity(check.limit, limitQuantity(kind)),
              check.value ? quantity(*check.value, limitQuantity(kind)) : tr("cut off"),
              place.arg(toQt(check.element.id)), several ? toQt(standing.loading) : QString(),
              holds ? PrintCell(tr("Holds"), Tone::Good) : PrintCell(tr("Fails at %1").arg(places), Tone::Error)}});
    }
    if (!table.rows.empty()) {
        pages_.subheading(tr("Limits"));
        table.dropEmptyColumns();
        printTable(pages_, table);
        pages_.paragraph(tr("Each line gives the place that has the least to spare."), type::kNote);
    }
}

} // namespace pipewright
