#include "report/report_writer.h"

#include "canvas/painting/paint_map.h"
#include "compare/variant_maps.h"
#include "editing/starter_catalogs.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <QDir>
#include <QImageReader>
#include <QLocale>
#include <QPainter>

namespace pipewright {
namespace {

QImage readLogo(const QString& file) {
    constexpr QSize kSharpEnough(1200, 450);
    QImageReader reader(file);
    reader.setAutoTransform(true);
    const QSize size = reader.size();
    if (size.isValid() && (reader.format().startsWith("svg") || size.boundedTo(kSharpEnough) != size)) {
        reader.setScaledSize(size.scaled(kSharpEnough, Qt::KeepAspectRatio).expandedTo({1, 1}));
    }
    QImage logo = reader.read();
    if (logo.isNull()) {
        refuse(QObject::tr("The logo %1 cannot be read: %2.").arg(file, reader.errorString()));
    }
    return logo;
}

Drawing coverMap(const Outcome& outcome, const QRectF& area) {
    const MapOptions bare{.nodeColour = NodeMeasure::None,
                          .nodeLabel = NodeMeasure::None,
                          .linkLabel = LinkMeasure::None,
                          .nodeIds = false,
                          .arrows = false,
                          .marks = false,
                          .notes = false,
                          .backdrop = false,
                          .legend = false};
    const double pixel = (outcome.built().links.size() > 150 ? 0.4 : 0.7) * kPt;
    return [area, map = mapOf(outcome, {}), bare, pixel](QPainter& painter) {
        paintMap(painter, area, map, {bare}, pixel);
    };
}

} // namespace

QString ReportWriter::title() const {
    const QStringList candidates{toQt(info_.title), toQt(network_.settings.title).trimmed().section('\n', 0, 0),
                                 toQt(brief_.title), QFileInfo(projectFile_).completeBaseName()};
    for (const QString& candidate : candidates) {
        if (!candidate.trimmed().isEmpty()) {
            return candidate.simplified();
        }
    }
    return tr("Water network");
}

QString ReportWriter::dateText() const {
    return QLocale().toString(options_.date, "d MMMM yyyy");
}

/// What a reader of any one page must be told.
QString ReportWriter::warningWords() const {
    QStringList words;
    if (outcome_.state == VariantState::OutOfDate) {
        words << tr("Design out of date");
    } else if (outcome_.state == VariantState::BreaksLimits) {
        words << tr("Limits not met");
    }
    if (const int standing = outcome_.verdict.standing(); standing > 0) {
        words << counted(standing, tr("caution"), tr("cautions"));
    }
    if (outcome_.isPriced() && usesPlaceholderPrices(brief_)) {
        words << tr("Placeholder prices");
    }
    return words.join(" · ");
}

Tone ReportWriter::warningTone() const {
    const bool isGrave = outcome_.state == VariantState::OutOfDate || outcome_.state == VariantState::BreaksLimits ||
                         (outcome_.isPriced() && usesPlaceholderPrices(brief_));
    return isGrave ? Tone::Error : Tone::Warning;
}

void ReportWriter::writeTitleBlock() {
    const QRectF top = pages_.take(64 * kPt);
    pages_.fill({0, 0, top.right() + top.left(), 14 * kPt}, ink::kAccent);
    if (!info_.logoFile.empty()) {
        const QImage logo = readLogo(QFileInfo(projectFile_).dir().absoluteFilePath(toQt(info_.logoFile)));
        const QRectF place(top.topLeft() - QPointF(0, 10 * kPt),
                           QSizeF(logo.size()).scaled(160 * kPt, 52 * kPt, Qt::KeepAspectRatio));
        pages_.draw([logo, place](QPainter& painter) { painter.drawImage(place, logo); });
    }
    pages_.paragraph(outcome_.result ? tr("Water network design report") : tr("Water network analysis report"),
                     {11, QFont::DemiBold, ink::kMuted, 1.1});
    const auto setAtMost = [&](const QString& text, const TextStyle& style, int mostLines) {
        TypeBlock block{style.wrapAtMost(text, top.width(), mostLines), style};
        block.corner = pages_.take(block.height()).topLeft();
        pages_.draw(block);
        pages_.space(8 * kPt);
    };
    setAtMost(title(), {title().size() > 90 ? 18.0 : 26.0, QFont::DemiBold, ink::kAccent, 1.2}, 4);
    if (const QString description = toQt(info_.description).trimmed(); !description.isEmpty()) {
        setAtMost(description, {10.5}, 8);
    }
    writeTitleFields();
}

// Side by side, each as wide as its value needs.
void ReportWriter::writeTitleFields() {
    const bool namesVariant = content_.outcomes.size() > 1 || outcome_.name != Project().variants.front().name;
    std::vector<std::pair<QString, QString>> fields{{tr("Client"), toQt(info_.client)},
                                                    {tr("Prepared by"), toQt(info_.author)},
                                                    {tr("Variant"), namesVariant ? toQt(outcome_.name) : QString()},
                                                    {tr("Date"), dateText()}};
    std::erase_if(fields, [](const auto& field) { return field.second.trimmed().isEmpty(); });
    const TextStyle valueStyle{10, QFont::DemiBold, ink::kText, 1.3};
    const auto claimOf = [&](const QString& value) {
        return std::clamp(valueStyle.widthOf(value), 40 * kPt, 200 * kPt) + 30 * kPt;
    };
    double claims = 0;
    for (const auto& [label, value] : fields) {
        claims += claimOf(value);
    }
    std::vector<TypeBlock> values;
    double tallest = 0;
    double left = 0;
    for (const auto& [label, value] : fields) {
        const double width = claimOf(value) * std::min(1.4, pages_.body().width() / claims);
        values.push_back({valueStyle.wrapAtMost(value.simplified(), width - 10 * kPt, 4), valueStyle, {left, 0}});
        tallest = std::max(tallest, values.back().height());
        left += width;
    }
    pages_.space(18 * kPt);
    const QRectF block = pages_.take(tallest + 32 * kPt);
    pages_.rule(block.top(), 0.8, ink::kAccent);
    pages_.rule(block.bottom(), 0.4, ink::kRule);
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const QPointF corner = block.topLeft() + QPointF(values[i].corner.x(), 9 * kPt);
        pages_.draw(TypeBlock{{fields[i].first}, type::kNote, corner});
        values[i].corner = corner + QPointF(0, 13 * kPt);
        pages_.draw(values[i]);
    }
}

// The contents go at the foot, in two columns, and the network fills what is left.
void ReportWriter::finishCover(double top) {
    constexpr double kLine = 17 * kPt;
    constexpr double kGutter = 28 * kPt;
    ReportPage& cover = pages_.report().pages.front();
    const QRectF& body = pages_.body();
    const std::vector<ContentsEntry>& contents = pages_.contents();
    const int perColumn = (static_cast<int>(contents.size()) + 1) / 2;
    const double first = body.bottom() - perColumn * kLine;
    const double width = (body.width() - kGutter) / 2;
    if (!contents.empty()) {
        cover.emplace_back(TypeBlock{{tr("Contents")}, type::kSubheading, {body.left(), first - 20 * kPt}});
    }
    for (const ContentsEntry& entry : contents) {
        const int column = (entry.number - 1) / perColumn;
        const int row = (entry.number - 1) % perColumn;
        const QRectF line(body.left() + column * (width + kGutter), first + row * kLine, width, kLine);
        const TextStyle style{9.5, QFont::Normal, ink::kText, kLine / (9.5 * kPt)};
        cover.emplace_back(TypeBlock{{QString::number(entry.number)}, style.in(ink::kMuted), line.topLeft()});
        cover.emplace_back(TypeBlock{{entry.title}, style, line.topLeft() + QPointF(18 * kPt, 0)});
        cover.emplace_back(TypeBlock{{QString::number(entry.page + 1)}, style, line.topRight(), Qt::AlignRight});
        cover.push_back(ruleAcross(line, line.top(), 0.4, ink::kHairline));
    }
    const QRectF area(QPointF(body.left(), top + 8 * kPt), QPointF(body.right(), first - 40 * kPt));
    if (area.height() > 100 * kPt && !network_.links.empty()) {
        cover.push_back(coverMap(outcome_, area));
    }
}

void ReportWriter::addHeadersAndFooters() {
    const QRectF& body = pages_.body();
    const TextStyle style{7.5, QFont::Normal, ink::kMuted};
    const TextStyle alarm{7.5, QFont::DemiBold, ink::of(warningTone())};
    const QString caution = warningWords();
    QStringList credits{toQt(info_.client), toQt(info_.author), dateText()};
    credits.removeAll(QString());
    const QString variant =
        content_.outcomes.size() > 1 ? style.elided(toQt(outcome_.name), body.width() / 3) : QString();
    std::vector<ReportPage>& all = pages_.report().pages;
    const double head = body.top() - 34 * kPt;
    const double foot = body.bottom() + 22 * kPt;
    for (std::size_t i = 1; i < all.size(); ++i) {
        ReportPage& page = all[i];
        const ReportPage header{TypeBlock{{style.elided(title(), 0.62 * body.width())}, style, {body.left(), head}},
                                TypeBlock{{caution.isEmpty() ? variant : caution},
                                          caution.isEmpty() ? style : alarm,
                                          {body.right(), head},
                                          Qt::AlignRight}};
        page.insert(page.begin(), header.begin(), header.end());
        page.push_back(ruleAcross(body, foot - 4 * kPt, 0.4, ink::kHairline));
        page.emplace_back(
            TypeBlock{{style.elided(credits.join(" · "), 0.8 * body.width())}, style, {body.left(), foot}});
        page.emplace_back(
            TypeBlock{{tr("Page %1 of %2").arg(i + 1).arg(all.size())}, style, {body.right(), foot}, Qt::AlignRight});
    }
}

} // namespace pipewright
