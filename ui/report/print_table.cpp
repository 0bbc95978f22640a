#include "report/print_table.h"

#include "compare/comparison_text.h"
#include "widgets/number_text.h"

#include <QPainter>
#include <algorithm>
#include <numeric>

namespace pipewright {
namespace {

constexpr double kCellPadding = 4 * kPt;
constexpr int kMostCellLines = 12;

class TablePrinter {
public:
    TablePrinter(PageComposer& pages, const PrintTable& table)
        : pages_(pages), table_(table), points_(table.points),
          headed_(
              std::ranges::any_of(table.columns, [](const PrintColumn& column) { return !column.heading.isEmpty(); })) {
        // Smaller type is a lesser evil than wrapping every row.
        while (!fitColumns() && points_ > table.points - 1) {
            points_ -= 0.5;
        }
    }

    void print() {
        std::vector<SetRow> rows;
        double whole = 0;
        for (const PrintRow& row : table_.rows) {
            rows.push_back(setRow(row));
            whole += rows.back().height;
        }
        const SetRow headings = setHeadings();
        const bool isShort = whole < pages_.body().height() / 4;
        printHeadings(headings, isShort ? whole : rows[0].height + heightTiedTo(rows, 0));
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (i > 0 && rows[i].height + heightTiedTo(rows, i) > pages_.room() + 1) {
                pages_.endPage();
                if (!table_.continued.isEmpty()) {
                    const QString words = type::kNote.elided(table_.continued, pages_.body().width());
                    pages_.draw(TypeBlock{{words}, type::kNote, pages_.take(16 * kPt).topLeft()});
                }
                printHeadings(headings, rows[i].height);
            }
            printRow(table_.rows[i], rows[i], i + 1 == rows.size());
        }
        pages_.space(9 * kPt);
    }

private:
    /// Text placed from the row's top left corner.
    struct SetRow {
        std::vector<TypeBlock> cells;
        double height = 0;
    };

    TextStyle styleOf(RowStyle style) const {
        const QColor colour = style == RowStyle::Group ? ink::kAccent : ink::kText;
        return {points_, style == RowStyle::Plain ? QFont::Normal : QFont::DemiBold, colour, 1.3};
    }

    TextStyle headingStyle() const { return {points_ - 0.5, QFont::DemiBold, ink::kText, 1.3}; }

    /// False if some text has to wrap.
    bool fitColumns() {
        const auto count = std::ssize(table_.columns);
        widths_.assign(count, 0);
        for (int i = 0; i < count; ++i) {
            const PrintColumn& column = table_.columns[i];
            widths_[i] = std::max(std::min(headingStyle().widthOf(column.heading), 72 * kPt),
                                  headingStyle().widthOf(column.unit));
        }
        for (const PrintRow& row : table_.rows) {
            for (int i = 0; i < std::ssize(row.cells) && row.style != RowStyle::Group; ++i) {
                widths_[i] = std::max(widths_[i], styleOf(row.style).widthOf(row.cells[i].text));
            }
        }
        double available = pages_.body().width();
        for (int i = 0; i < count; ++i) {
            available -= 2 * kCellPadding + gutterBefore(i);
        }
        const auto spare = [&] { return available - std::accumulate(widths_.begin(), widths_.end(), 0.0); };
        const bool fits = spare() >= 0;
        if (!headed_) {
            widths_[0] = std::max(widths_[0], 120 * kPt);
            widths_[1] += spare();
        }
        // The widest text gives way first. Figures do so only when the text has no more to give.
        while (spare() < -1) {
            int widest = 0;
            const auto slack = [&](int i) {
                return table_.columns[i].numeric ? widths_[i] / 1000 : widths_[i] - 30 * kPt;
            };
            for (int i = 0; i < count; ++i) {
                widest = slack(i) > slack(widest) ? i : widest;
            }
            widths_[widest] -= std::min(-spare(), 0.02 * widths_[widest]);
        }
        const double share = spare() / static_cast<double>(count);
        for (double& width : widths_) {
            width += share;
        }
        return fits || !headed_;
    }

    /// Text that is set left would crowd the figures that are set right before it.
    double gutterBefore(int column) const {
        return column > 0 && table_.columns[column - 1].numeric && !table_.columns[column].numeric ? 12 * kPt : 0;
    }

    double leftOf(int column) const {
        double left = kCellPadding;
        for (int i = 0; i < column; ++i) {
            left += widths_[i] + 2 * kCellPadding + gutterBefore(i + 1);
        }
        return left;
    }

    TypeBlock setCell(int column, const QString& text, const TextStyle& style, double width) const {
        const bool right = table_.columns[column].numeric;
        return {style.wrapAtMost(text, width, kMostCellLines),
                style,
                {leftOf(column) + (right ? width : 0), 0},
                right ? Qt::AlignRight : Qt::AlignLeft};
    }

    SetRow setRow(const PrintRow& row) const {
        const double padding = (row.style == RowStyle::Total ? 0.5 : points_ > 8 ? 0.3 : 0.2) * points_ * kPt;
        const double above = row.style == RowStyle::Group ? padding + 4 * kPt : padding;
        SetRow set;
        for (int i = 0; i < std::ssize(row.cells); ++i) {
            const PrintCell& cell = row.cells[i];
            if (cell.text.isEmpty()) {
                continue;
            }
            TextStyle style = styleOf(row.style);
            if (row.flagged || cell.tone != Tone::Normal) {
                style.colour = ink::of(row.flagged ? Tone::Error : cell.tone);
            }
            const bool spans = row.style == RowStyle::Group;
            set.cells.push_back(
                setCell(i, cell.text, style, spans ? pages_.body().width() - 2 * kCellPadding : widths_[i]));
            set.cells.back().corner.setY(above);
            set.height = std::max(set.height, above + set.cells.back().height() + padding);
        }
        return set;
    }

    SetRow setHeadings() const {
        constexpr double kPadding = 3.5 * kPt;
        const TextStyle unitStyle{points_ - 1, QFont::Normal, ink::kMuted, 1.3};
        SetRow set;
        double names = 0;
        for (int i = 0; i < std::ssize(table_.columns); ++i) {
            set.cells.push_back(setCell(i, table_.columns[i].heading, headingStyle(), widths_[i]));
            names = std::max(names, set.cells.back().height());
        }
        for (TypeBlock& cell : set.cells) {
            cell.corner.setY(kPadding + names - cell.height());
        }
        double units = 0;
        for (int i = 0; i < std::ssize(table_.columns); ++i) {
            if (!table_.columns[i].unit.isEmpty()) {
                set.cells.push_back(setCell(i, table_.columns[i].unit, unitStyle, widths_[i]));
                set.cells.back().corner.setY(kPadding + names);
                units = std::max(units, set.cells.back().height());
            }
        }
        set.height = names + units + 2 * kPadding;
        return set;
    }

    /// The rows after this one that must share its page: a group's first, totals, and the last, which is never alone.
    double heightTiedTo(const std::vector<SetRow>& rows, std::size_t row) const {
        double height = 0;
        for (std::size_t next = row + 1; next < rows.size(); ++next) {
            const RowStyle style = table_.rows[next].style;
            const bool tied = table_.rows[next - 1].style == RowStyle::Group || style == RowStyle::Subtotal ||
                              style == RowStyle::Total || next + 1 == rows.size();
            if (!tied) {
                break;
            }
            height += rows[next].height;
        }
        return height;
    }

    void drawCells(const SetRow& row, QPointF corner) {
        pages_.draw([cells = row.cells, corner](QPainter& painter) {
            for (TypeBlock cell : cells) {
                cell.corner += corner;
                cell(painter);
            }
        });
    }

    void printHeadings(const SetRow& headings, double keepWith) {
        const QRectF area = pages_.take(headed_ ? headings.height : 0, keepWith);
        if (headed_) {
            pages_.fill(area, ink::kWash);
            drawCells(headings, area.topLeft());
        }
        pages_.rule(area.bottom(), 0.5, headed_ ? ink::kMuted : ink::kRule);
    }

    void printRow(const PrintRow& row, const SetRow& set, bool isLast) {
        const QRectF area = pages_.take(set.height);
        if (row.style == RowStyle::Total) {
            pages_.fill(area, ink::kWash);
        }
        if (row.style == RowStyle::Total || row.style == RowStyle::Subtotal) {
            pages_.rule(area.top(), 0.5, row.style == RowStyle::Total ? ink::kText : ink::kRule);
        }
        pages_.rule(area.bottom(), isLast ? 0.5 : 0.3, isLast ? ink::kRule : ink::kHairline);
        drawCells(set, area.topLeft());
        if (row.flagged) {
            const TextStyle style = styleOf(RowStyle::Total).in(ink::of(Tone::Error));
            const QPointF margin(area.left() - 2 * kPt, area.top() + set.cells.front().corner.y());
            pages_.draw(TypeBlock{{"!"}, style, margin, Qt::AlignRight});
        }
    }

    PageComposer& pages_;
    const PrintTable& table_;
    double points_;
    bool headed_;
    std::vector<double> widths_;
};

} // namespace

void PrintTable::dropEmptyColumns() {
    for (int i = static_cast<int>(columns.size()) - 1; i >= 0; --i) {
        const auto reaches = [i](const PrintRow& row) { return i < std::ssize(row.cells); };
        if (std::ranges::any_of(rows,
                                [&](const PrintRow& row) { return reaches(row) && !row.cells[i].text.isEmpty(); })) {
            continue;
        }
        columns.erase(columns.begin() + i);
        for (PrintRow& row : rows) {
            if (reaches(row)) {
                row.cells.erase(row.cells.begin() + i);
            }
        }
    }
}

PrintTable tableOf(const ScheduleTable& schedule) {
    PrintTable table;
    for (const ScheduleColumn& column : schedule.columns) {
        table.columns.push_back({toQt(column.heading), toQt(column.unit), column.decimals.has_value()});
    }
    for (const ScheduleRow& row : schedule.rows) {
        PrintRow printed{.flagged = row.breaksLimit};
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const double* value = std::get_if<double>(&row.cells[i]);
            printed.cells.emplace_back(value ? decimalText(*value, schedule.columns[i].decimals.value_or(0))
                                             : toQt(std::get<std::string>(row.cells[i])));
        }
        table.rows.push_back(std::move(printed));
    }
    return table;
}

void printTable(PageComposer& pages, const PrintTable& table) {
    if (!table.rows.empty()) {
        TablePrinter(pages, table).print();
    }
}

void printFacts(PageComposer& pages, const std::vector<PrintedFact>& facts) {
    PrintTable table{.columns = std::vector<PrintColumn>(2)};
    for (const PrintedFact& fact : facts) {
        if (!fact.text.isEmpty()) {
            table.rows.push_back({{{fact.label, Tone::Muted}, fact.text}});
        }
    }
    printTable(pages, table);
}

} // namespace pipewright
