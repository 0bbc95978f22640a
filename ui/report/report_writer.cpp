#include "report/report_writer.h"

#include "canvas/paint_map.h"
#include "compare/comparison_text.h"
#include "model/geometry.h"
#include "widgets/number_text.h"

#include <QFileInfo>
#include <QLocale>
#include <QPainter>
#include <algorithm>
#include <array>
#include <cmath>

namespace pipewright {
namespace {

/// EPANET files state no scale. One is given to a map where nine pipes in ten are drawn within a tenth of it.
MapContent withScale(MapContent map) {
    const Network& network = map.evaluation->scenario->network;
    if (network.settings.map.metresPerUnit) {
        return map;
    }
    const double scale = typicalMetresPerUnit(network);
    const NetworkIndex index(network);
    int misfits = 0;
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        std::vector<Point> path = link.vertices;
        const LinkEnds ends = index.ends()[i];
        if (ends.from != kNone && ends.to != kNone) {
            path.insert(path.begin(), network.nodes[ends.from].position.value_or(Point{}));
            path.push_back(network.nodes[ends.to].position.value_or(Point{}));
        }
        misfits +=
            link.type == LinkType::Pipe && std::abs(scale * pathLength(path) - link.length) > 0.1 * link.length ? 1 : 0;
    }
    if (10 * misfits <= std::ssize(network.links)) {
        Scenario scaled = *map.evaluation->scenario;
        scaled.network.settings.map.metresPerUnit = scale;
        map.evaluation = std::make_shared<const Evaluation>(
            Evaluation{std::make_shared<const Scenario>(std::move(scaled)), map.evaluation->verification});
    }
    return map;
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
    const double underTitle = writeTitleBlock();
    pages_.endPage();
    for (const ReportSection section : options_.sections) {
        pages_.heading(sectionTitle(section));
        writeSection(section);
    }
    addHeadersAndFooters();
    finishCover(underTitle);
    pages_.report().title = title();
    return std::move(pages_.report());
}

void ReportWriter::writeSection(ReportSection section) {
    // In the order of ReportSection. The heading of one that writes nothing is never placed.
    constexpr std::array kWriters{&ReportWriter::writeSummary,   &ReportWriter::writeCriteria,
                                  &ReportWriter::writeMaps,      &ReportWriter::writeQuantities,
                                  &ReportWriter::writePlant,     &ReportWriter::writeCharts,
                                  &ReportWriter::writeHeadCosts, &ReportWriter::writeVariants,
                                  &ReportWriter::writeSchedules, &ReportWriter::writeMethod};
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
    const double scale = std::pow(10, unit.decimals + (quantity == Quantity::Number ? 2 : 0));
    const QString digits =
        QLocale().toString(std::round(value * unit.factor * scale) / scale, 'f', QLocale::FloatingPointShortest);
    return (digits + QChar::Nbsp + symbol(quantity)).trimmed();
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

QString ReportWriter::under(const QString& title, std::size_t loading) const {
    const auto& loadings = verification_.loadings;
    return loadings.size() > 1 ? tr("%1 under “%2”").arg(title, toQt(loadings[loading].name)) : title;
}

PrintTable ReportWriter::tableOf(const ScheduleTable& schedule) const {
    PrintTable table;
    for (const ScheduleColumn& column : schedule.columns) {
        table.columns.push_back({toQt(column.heading), toQt(column.unit), column.decimals.has_value()});
    }
    for (const ScheduleRow& row : schedule.rows) {
        PrintRow printed{.flagged = row.breaksLimit};
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const double* value = std::get_if<double>(&row.cells[i]);
            printed.cells << (value ? decimalText(*value, schedule.columns[i].decimals.value_or(0))
                                    : toQt(std::get<std::string>(row.cells[i])));
        }
        table.rows.push_back(std::move(printed));
    }
    return table;
}

void ReportWriter::writeMap(const QString& caption, const MapContent& map, const MapStyle& style, double mostHeight) {
    const Network& network = map.evaluation->scenario->network;
    const auto links = static_cast<double>(network.links.size());
    const double drawnWidth = pages_.body().width() - (style.options.legend ? 110 : 40) * kPt;
    // A sketch of a few pipes gains nothing from a whole page.
    const double wanted = std::min(drawnWidth / mapAspectRatio(network) + 56 * kPt, (260 + 4 * links) * kPt);
    const double height = std::min(std::max(wanted, 170 * kPt), mostHeight);
    MapContent placed = withScale(map);
    placed.folder = QFileInfo(projectFile_).absolutePath();
    const bool toScale = placed.evaluation->scenario->network.settings.map.metresPerUnit.has_value();
    // A map without a legend is a key to IDs, which must be small to find room.
    const double pixel = (style.options.legend ? (links > 30 ? 0.56 : 0.64) : (links > 150 ? 0.36 : 0.46)) * kPt;
    pages_.figure(toScale ? caption : caption + ' ' + tr("Not to scale."), height, 0.8 * height,
                  [placed, style, pixel](QPainter& painter, const QRectF& area) {
                      paintMap(painter, area, placed, style, pixel);
                      painter.setPen(QPen(ink::kRule, 0.5 * kPt));
                      painter.setBrush(Qt::NoBrush);
                      painter.drawRect(area);
                  });
}

QString ReportWriter::limitName(LimitKind kind) {
    const QStringList names{tr("Minimum pressure"),  tr("Maximum pressure"), tr("Pressure class of pipes"),
                            tr("Minimum velocity"),  tr("Maximum velocity"), tr("Minimum flow"),
                            tr("Maximum head loss"), tr("Flow of pump")};
    return names.at(static_cast<int>(kind));
}

Quantity ReportWriter::limitQuantity(LimitKind kind) {
    constexpr std::array kQuantities{Quantity::Pressure, Quantity::Pressure, Quantity::Pressure, Quantity::Velocity,
                                     Quantity::Velocity, Quantity::Flow,     Quantity::Gradient, Quantity::Flow};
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
