#include "report/report_writer.h"

#include "canvas/case_text.h"
#include "compare/comparison_text.h"
#include "widgets/number_text.h"

#include <QLocale>
#include <algorithm>
#include <array>
#include <cmath>

namespace pipewright {
namespace {

QString shortestText(double value, int mostDecimals) {
    return QLocale().toString(QString::number(value, 'f', mostDecimals).toDouble(), 'f',
                              QLocale::FloatingPointShortest);
}

} // namespace

ReportWriter::ReportWriter(const ReportContent& content, const ProjectInfo& info, const ReportOptions& options,
                           QString projectFile)
    : content_(content), info_(info), options_(options), projectFile_(std::move(projectFile)),
      outcome_(content.outcomes.at(content.subject)), brief_(outcome_.scenario->brief),
      network_(outcome_.scenario->network), verification_(outcome_.verification),
      bill_(roundedForPrint(billOf(*outcome_.scenario, verification_))),
      metrics_(metricsOf(*outcome_.scenario, verification_)),
      pages_(QPageSize(options.paper == Paper::A4 ? QPageSize::A4 : QPageSize::Letter)) {}

Report ReportWriter::write() {
    writeTitleBlock();
    pages_.space(16 * kPt);
    // The contents keep the foot of the page.
    const auto lines = static_cast<int>((pages_.room() - 190 * kPt) / type::kBody.lineHeight());
    const double underVerdict = writeVerdict(coverVerdict(), std::max(lines, 1));
    pages_.endPage();
    for (const ReportSection section : options_.sections) {
        pages_.heading(sectionTitle(section));
        writeSection(section);
    }
    addHeadersAndFooters();
    finishCover(underVerdict);
    pages_.report().title = title();
    return std::move(pages_.report());
}

void ReportWriter::writeSection(ReportSection section) {
    // In the order of ReportSection. The heading of one that writes nothing is never placed.
    constexpr std::array kWriters{
        &ReportWriter::writeSummary,    &ReportWriter::writeCriteria,  &ReportWriter::writeMaps,
        &ReportWriter::writeQuantities, &ReportWriter::writePlant,     &ReportWriter::writeCharts,
        &ReportWriter::writeFires,      &ReportWriter::writeBursts,    &ReportWriter::writeHeadCosts,
        &ReportWriter::writeVariants,   &ReportWriter::writeSchedules, &ReportWriter::writeMethod};
    (this->*kWriters.at(static_cast<std::size_t>(section)))();
}

QString ReportWriter::number(double value, Quantity quantity) const {
    const Unit unit = unitOf(quantity, outcome_.flowUnit());
    return decimalText(value * unit.factor, unit.decimals);
}

QString ReportWriter::quantity(double value, Quantity quantity) const {
    return (number(value, quantity) + QChar::Nbsp + symbol(quantity)).trimmed();
}

QString ReportWriter::given(double value, Quantity quantity) const {
    const Unit unit = unitOf(quantity, outcome_.flowUnit());
    return shortestText(value * unit.factor, unit.decimals) + QChar::Nbsp + symbol(quantity);
}

QString ReportWriter::givenNumber(double value) {
    constexpr int kDigits = 5;
    const int wholeDigits = value == 0 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    return shortestText(value, std::max(2, kDigits - wholeDigits));
}

QString ReportWriter::percent(double share) {
    return givenNumber(100 * share) + QChar::Nbsp + '%';
}

QString ReportWriter::symbol(Quantity quantity) const {
    return unitSymbol(quantity, outcome_.flowUnit());
}

QString ReportWriter::money(double amount) const {
    return decimalText(amount, bill_.decimals);
}

QString ReportWriter::totalName() const {
    return totalIsAnnual(brief_) ? tr("Total annual cost") : tr("Total cost");
}

QString ReportWriter::inLoading(const QString& title, std::size_t loading) const {
    const auto& loadings = verification_.loadings;
    return loadings.size() > 1 ? tr("%1 under “%2”").arg(title, toQt(loadings[loading].name)) : title;
}

QString ReportWriter::under(const QString& title, std::size_t loading) const {
    const QString shown = caseText(verification_.built, verification_.loadings.at(loading).shown);
    return shown.isEmpty() ? inLoading(title, loading)
                           : tr("%1 in the worst case, %2").arg(inLoading(title, loading), shown);
}

QString ReportWriter::limitName(LimitKind kind) {
    const QStringList names{tr("Minimum pressure"),   tr("Maximum pressure"),    tr("Pressure class of pipes"),
                            tr("Minimum velocity"),   tr("Maximum velocity"),    tr("Minimum flow"),
                            tr("Maximum head loss"),  tr("Flow of pump"),        tr("Head of pump"),
                            tr("Refilling of tanks"), tr("One size in a group"), tr("Tapering branches"),
                            tr("Whole pipe lengths")};
    return names.at(static_cast<int>(kind));
}

Quantity ReportWriter::limitQuantity(LimitKind kind) {
    constexpr std::array kQuantities{Quantity::Pressure, Quantity::Pressure, Quantity::Pressure, Quantity::Velocity,
                                     Quantity::Velocity, Quantity::Flow,     Quantity::Gradient, Quantity::Flow,
                                     Quantity::Head,     Quantity::Flow,     Quantity::Number,   Quantity::Diameter,
                                     Quantity::Number};
    return kQuantities.at(static_cast<std::size_t>(kind));
}

QString ReportWriter::counted(std::size_t count, const QString& one, const QString& many) {
    return count == 0 ? QString()
                      : QLocale().toString(static_cast<qulonglong>(count)) + QChar::Nbsp + (count == 1 ? one : many);
}

QString ReportWriter::listed(const QStringList& items) {
    QStringList present = items;
    present.removeAll(QString());
    if (present.size() < 2) {
        return present.value(0);
    }
    const QString last = present.takeLast();
    return tr("%1 and %2").arg(present.join(", "), last);
}

} // namespace pipewright
