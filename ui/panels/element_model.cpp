#include "panels/element_model.h"

#include "document/document.h"
#include "document/selection.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/refusal.h"
#include "widgets/tones.h"

#include <QApplication>
#include <QRegularExpression>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipewright {
namespace {

/// Text that sorts with J2 before J10, and without regard to case.
std::string naturalKey(const QString& text) {
    const std::string folded = text.toCaseFolded().toStdString();
    std::string key;
    for (std::size_t at = 0; at < folded.size();) {
        const std::size_t digits = std::min(folded.find_first_not_of("0123456789", at), folded.size()) - at;
        constexpr std::size_t kPaddedDigits = 20;
        key.append(digits > 0 ? kPaddedDigits - std::min(digits, kPaddedDigits) : 0, '0');
        key.append(folded, at, std::max<std::size_t>(digits, 1));
        at += std::max<std::size_t>(digits, 1);
    }
    return key;
}

bool comparisonHolds(double value, const QString& relation, double bound) {
    if (std::abs(value - bound) <= 1e-6 * std::abs(bound)) {
        return relation.contains('=');
    }
    return relation.contains(value < bound ? '<' : '>');
}

} // namespace

ElementModel::ElementModel(ElementAccess& access, ElementType type, QObject* parent)
    : GridModel(parent), access_(access), type_(type) {
    for (const Attribute& each : attributesOf(type)) {
        if (each.key != "type") {
            columns_.push_back(&each);
        }
    }
    std::stable_partition(columns_.begin(), columns_.end(), [](const Attribute* each) { return each->identifies(); });
    QStringList names;
    for (const Attribute* column : columns_) {
        names += column->name;
    }
    setColumnNames(names);
}

void ElementModel::setFilter(const QString& text, RowScope scope) {
    filter_ = text.trimmed();
    scope_ = scope;
}

void ElementModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column;
    sortOrder_ = order;
    pickRows();
}

void ElementModel::refresh() {
    announceRows(static_cast<int>(rows_.size()));
}

void ElementModel::pickRows() {
    const ElementView& view = access_.view();
    const ElementKind kind = kindOf(type_);
    const std::function<bool(std::size_t)> matches = textFilter();
    rows_.clear();
    for (std::size_t i = 0; i < view.count(kind); ++i) {
        if (view.typeAt(kind, i) == type_ && isInScope(i) && (filter_.isEmpty() || matches(i))) {
            rows_.push_back(i);
        }
    }
    sortRows();
    refresh();
}

void ElementModel::suspend() {
    rows_.clear();
    announceRows(0);
}

std::function<bool(std::size_t)> ElementModel::textFilter() const {
    const ElementView& view = access_.view();
    static const QRegularExpression comparison(R"(^(.+?)\s*(<=|>=|<>|<|>|=)\s*(.+)$)");
    const QRegularExpressionMatch parts = comparison.match(filter_);
    for (const Attribute* column : columns_) {
        const ValueFormat shown = column->formatFor(view);
        const std::optional<double> bound = parseQuantity(parts.captured(3), shown.quantity, shown.flowUnit);
        if (bound && shown.kind == PropertyKind::Number &&
            column->name.startsWith(parts.captured(1), Qt::CaseInsensitive)) {
            return [&view, column, relation = parts.captured(2), limit = *bound](std::size_t i) {
                const auto found = column->appliesTo(view, i) ? numberIn(column->read(view, i)) : std::nullopt;
                return found && comparisonHolds(*found, relation, limit);
            };
        }
    }
    std::vector<std::pair<const Attribute*, ValueFormat>> texts;
    for (const Attribute* column : columns_) {
        const bool isNamed = column->format.kind == PropertyKind::Choice && (column->property || column->key == "size");
        if (isNamed || column->format.kind == PropertyKind::Text) {
            // A property's choices are the same for every element.
            texts.emplace_back(
                column, column->formatFor(view, column->property ? std::optional<std::size_t>(0) : std::nullopt));
        }
    }
    return [&view, texts, wanted = filter_](std::size_t i) {
        return std::ranges::any_of(texts, [&](const auto& text) {
            return text.first->appliesTo(view, i) &&
                   text.second.fullText(text.first->read(view, i)).contains(wanted, Qt::CaseInsensitive);
        });
    };
}

bool ElementModel::isInScope(std::size_t element) const {
    const ElementView& view = access_.view();
    const ElementKind kind = kindOf(type_);
    switch (scope_) {
    case RowScope::Selected:
        return access_.document().selection().contains({kind, view.id(kind, element)});
    case RowScope::BreakingLimits:
        return !view.violations(kind, element).empty();
    case RowScope::Changed:
        return view.differsFromBase(kind, element);
    case RowScope::All:
        break;
    }
    return true;
}

void ElementModel::sortRows() {
    if (sortColumn_ < 0) {
        return;
    }
    std::vector<std::pair<PropertyValue, std::size_t>> keyed;
    keyed.reserve(rows_.size());
    for (int row = 0; row < std::ssize(rows_); ++row) {
        const PropertyValue key = value(row, sortColumn_);
        const std::string* text = std::get_if<std::string>(&key);
        keyed.emplace_back(text ? naturalKey(toQt(*text)) : key, rows_[row]);
    }
    // Blanks come last in either order.
    const auto blanks =
        std::stable_partition(keyed.begin(), keyed.end(), [](const auto& each) { return !isBlank(each.first); });
    std::stable_sort(keyed.begin(), blanks, [this](const auto& a, const auto& b) {
        return sortOrder_ == Qt::AscendingOrder ? a.first < b.first : b.first < a.first;
    });
    std::ranges::transform(keyed, rows_.begin(), [](const auto& each) { return each.second; });
}

ElementRef ElementModel::reference(int row) const {
    return {kindOf(type_), access_.view().id(kindOf(type_), element(row))};
}

bool ElementModel::isColumnUsed(int column) const {
    const Attribute& shown = attribute(column);
    return !shown.condition ||
           std::ranges::any_of(rows_, [&](std::size_t i) { return shown.condition(access_.view(), i); });
}

ValueFormat ElementModel::format(int column, int row) const {
    const bool hasRow = row >= 0 && row < std::ssize(rows_);
    return attribute(column).formatFor(access_.view(), hasRow ? std::optional(rows_[row]) : std::nullopt);
}

PropertyValue ElementModel::value(int row, int column) const {
    const Attribute& shown = attribute(column);
    const bool applies = row < std::ssize(rows_) && shown.appliesTo(access_.view(), rows_[row]);
    return applies ? shown.read(access_.view(), rows_[row]) : PropertyValue();
}

void ElementModel::write(const QString& undoText, const std::vector<CellEntry>& entries) {
    const auto isInput = [this](const CellEntry& entry) { return attribute(entry.column).write != nullptr; };
    if (!entries.empty() && std::ranges::none_of(entries, isInput)) {
        refuse(tr("%1 is a result, which cannot be typed over.").arg(columnName(entries.front().column)));
    }
    access_.edit(undoText, [&](ElementEdit& edit) {
        for (const CellEntry& entry : entries) {
            const Attribute& target = attribute(entry.column);
            const std::size_t position = element(entry.row);
            // An earlier cell of the block may have given this one a use, as a valve's type does for its setting.
            const bool hasUse = target.property && target.property->appliesTo(edit.scenario, position) &&
                                !target.appliesTo(access_.view(), position) && !entry.text.isEmpty();
            if (!hasUse && !target.isWritable(access_.view(), position)) {
                continue;
            }
            const ValueFormat typed = format(entry.column, entry.row);
            if (entry.text == typed.fullText(value(entry.row, entry.column))) {
                continue;
            }
            const QString refusal = refusalOf([&] { target.write(edit, position, typed.parse(entry.text)); });
            if (!refusal.isEmpty()) {
                refuse(
                    tr("%1 of %2: %3 Nothing was changed.").arg(target.name, toQt(reference(entry.row).id), refusal));
            }
        }
    });
}

std::vector<int> ElementModel::rowsOfIds(const TextBlock& block, int idCell) const {
    QHash<QString, int> rowOfId;
    for (int row = 0; row < std::ssize(rows_); ++row) {
        rowOfId.insert(toQt(reference(row).id), row);
    }
    std::vector<int> rows;
    for (const QStringList& cells : block.mid(1)) {
        const QString id = cells.value(idCell).trimmed();
        if (!rowOfId.contains(id)) {
            refuse(tr("The table has no row “%1”. Nothing was changed.").arg(id));
        }
        rows.push_back(rowOfId.value(id));
    }
    return rows;
}

std::vector<CellEntry> ElementModel::place(const TextBlock& block, int row, const std::vector<int>& columns) const {
    const std::vector<int> headed = headedColumns(block);
    if (const auto id = std::ranges::find(headed, 0); id != headed.end()) {
        return spread(block, 1, rowsOfIds(block, static_cast<int>(id - headed.begin())), headed);
    }
    const int first = headed.empty() ? 0 : 1;
    std::vector<int> rows(block.size() - first);
    if (row + std::ssize(rows) > rowCount()) {
        refuse(tr("The block has %L1 rows, and there is room for %L2. Nothing was changed.")
                   .arg(rows.size())
                   .arg(rowCount() - row));
    }
    std::iota(rows.begin(), rows.end(), row);
    return spread(block, first, rows, headed.empty() ? columns : headed);
}

bool ElementModel::isOverridden(int row, int column) const {
    const ElementView& view = access_.view();
    return view.base() && (column == 0 ? view.differsFromBase(kindOf(type_), rows_[row])
                                       : attribute(column).overridden(view, rows_[row]).has_value());
}

QString ElementModel::displayText(int row, int column) const {
    const Attribute& shown = attribute(column);
    const ValueFormat cell = format(column, row);
    const PropertyValue held = value(row, column);
    const QString text = cell.columnText(held);
    if (text.isEmpty() && shown.placeholder && shown.appliesTo(access_.view(), rows_[row])) {
        return shown.placeholder(access_.view(), rows_[row]);
    }
    // A small input must not read as zero.
    const bool isRoundedAway = shown.write && numberIn(held).value_or(0) != 0 && text == cell.columnText(0.0);
    return isRoundedAway ? cell.fieldText(held) : text;
}

QColor ElementModel::foreground(int row, int column) const {
    const Attribute& shown = attribute(column);
    const ElementView& view = access_.view();
    const PropertyValue held = value(row, column);
    Tone tone = Tone::Normal;
    if (isOverridden(row, column)) {
        tone = Tone::Override;
    } else if (shown.write ? !shown.isWritable(view, rows_[row]) || isBlank(held) || held == PropertyValue("")
                           : !shown.isCurrent(view)) {
        tone = Tone::Muted;
    } else if (!shown.brokenLimits(view, rows_[row]).isEmpty()) {
        tone = Tone::Error;
    }
    return toneColour(tone, QApplication::palette());
}

QVariant ElementModel::background(int row, int column) const {
    const bool isSelected = access_.document().selection().contains(reference(row));
    if (!isSelected && attribute(column).write) {
        return {};
    }
    QColor tint = QApplication::palette().color(isSelected ? QPalette::Highlight : QPalette::Text);
    tint.setAlpha(isSelected ? 50 : 14);
    return tint;
}

QString ElementModel::toolTip(int row, int column) const {
    const Attribute& shown = attribute(column);
    const ElementView& view = access_.view();
    QStringList lines{shown.brokenLimits(view, rows_[row])};
    if (const std::optional<PropertyValue> original = shown.overridden(view, rows_[row])) {
        lines += tr("%1 Right-click to revert.").arg(format(column, row).baseNote(*original));
    } else if (isOverridden(row, column)) {
        lines += tr("Added or changed in this variant.");
    }
    if (shown.study != AttributeStudy::None && shown.appliesTo(view, rows_[row])) {
        lines = {studyText(view, shown.kind, rows_[row]), tr("Click to show this case on the map.")};
    }
    if (shown.lockedBecause) {
        lines += shown.lockedBecause(view, rows_[row]);
    }
    lines.removeAll(QString());
    return plainToolTip(lines.join('\n'));
}

QVariant ElementModel::data(const QModelIndex& index, int role) const {
    const int row = index.row();
    const int column = index.column();
    if (!index.isValid() || row >= std::ssize(rows_)) {
        return {};
    }
    switch (role) {
    case Qt::DisplayRole:
        return displayText(row, column);
    case Qt::ForegroundRole:
        return foreground(row, column);
    case Qt::BackgroundRole:
        return background(row, column);
    case Qt::ToolTipRole:
        return toolTip(row, column);
    case Qt::DecorationRole:
        // Marks have a shape as well as a colour.
        if (!attribute(column).brokenLimits(access_.view(), rows_[row]).isEmpty()) {
            return icon("warning");
        }
        return column > 0 && isOverridden(row, column) ? icon("revert") : QVariant();
    default:
        return GridModel::data(index, role);
    }
}

QVariant ElementModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::ToolTipRole) {
        return plainToolTip(attribute(section).help);
    }
    if (orientation == Qt::Vertical && role == Qt::DisplayRole && section < std::ssize(rows_)) {
        return toQt(reference(section).id);
    }
    return GridModel::headerData(section, orientation, role);
}

bool ElementModel::isWritable(int row, int column) const {
    return attribute(column).isWritable(access_.view(), element(row));
}

} // namespace pipewright
