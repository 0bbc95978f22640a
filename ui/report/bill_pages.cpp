#include "report/report_writer.h"

#include "compare/comparison_text.h"
#include "widgets/number_text.h"

#include <algorithm>

namespace pipewright {

PrintRow ReportWriter::billRow(const BillItem& item) const {
    const Unit length = unitOf(Quantity::Length, outcome_.flowUnit());
    if (item.part == BillPart::Pump) {
        const DutyPoint& duty = verification_.design.pumps.at(item.name);
        const QString words =
            tr("Pump %1, %2 at %3")
                .arg(toQt(item.name), quantity(duty.flow, Quantity::Flow), quantity(duty.head, Quantity::Head));
        return {{words, {}, {}, decimalText(1, 0), tr("each"), decimalText(item.rate, 2), money(item.amount)}};
    }
    const bool isPipe = item.part != BillPart::Source;
    const QString words = item.part == BillPart::NewPipe ? toQt(item.name)
                          : isPipe                       ? tr("Relining")
                                                         : tr("Height of source %1").arg(toQt(item.name));
    return {{words, isPipe ? number(item.diameter, Quantity::Diameter) : QString(),
             isPipe ? decimalText(item.pipes, 0) : QString(), decimalText(item.quantity * length.factor, 2),
             toQt(length.symbol), decimalText(item.rate / length.factor, 2), money(item.amount)}};
}

PrintRow ReportWriter::subtotalRow(std::span<const BillItem> items) const {
    double metres = 0;
    double amount = 0;
    for (const BillItem& item : items) {
        metres += item.quantity;
        amount += item.amount;
    }
    const Unit length = unitOf(Quantity::Length, outcome_.flowUnit());
    const bool isPipe = items.front().part == BillPart::NewPipe || items.front().part == BillPart::Relining;
    return {{tr("Subtotal"),
             {},
             {},
             isPipe ? decimalText(metres * length.factor, 2) : QString(),
             isPipe ? toQt(length.symbol) : QString(),
             {},
             money(amount)},
            RowStyle::Subtotal};
}

void ReportWriter::addCostTotals(PrintTable& table) const {
    const auto add = [&](const QString& words, double amount, RowStyle style) {
        std::vector<PrintCell> cells(table.columns.size());
        cells.front() = words;
        cells.back() = money(amount);
        table.rows.push_back({cells, style});
    };
    if (brief_.capitalFactor != 1 || bill_.cost.energy != 0) {
        add(tr("Capital cost"), bill_.capital, RowStyle::Subtotal);
    }
    if (brief_.capitalFactor != 1) {
        add((totalIsAnnual(brief_) ? tr("Annual charge, %1 × capital") : tr("Charge, %1 × capital"))
                .arg(givenNumber(brief_.capitalFactor)),
            bill_.capitalCharge, RowStyle::Plain);
    }
    if (bill_.cost.energy != 0) {
        add(totalIsAnnual(brief_) ? tr("Energy for a year") : tr("Energy"), bill_.cost.energy, RowStyle::Plain);
    }
    add(totalName(), bill_.cost.total, RowStyle::Total);
}

void ReportWriter::writeQuantities() {
    if (!outcome_.isPriced()) {
        return;
    }
    const QString currency = toQt(brief_.currency);
    PrintTable table{{{tr("Item")},
                      figureColumn(tr("Bore"), symbol(Quantity::Diameter)),
                      figureColumn(tr("Pipes")),
                      figureColumn(tr("Quantity")),
                      {tr("Unit")},
                      figureColumn(tr("Rate"), currency),
                      figureColumn(tr("Amount"), currency)}};
    table.continued = tr("Bill of quantities, continued");
    std::vector<BillItem> items = bill_.items;
    std::erase_if(items, [](const BillItem& item) { return item.part == BillPart::Pump && item.rate == 0; });
    const auto sameGroup = [](const BillItem& one, const BillItem& other) {
        return one.part == other.part && one.material == other.material;
    };
    const bool grouped = !items.empty() && !sameGroup(items.front(), items.back());
    for (auto first = items.begin(); first != items.end();) {
        const auto end =
            std::find_if_not(first, items.end(), [&](const BillItem& item) { return sameGroup(item, *first); });
        if (grouped) {
            table.rows.push_back({{billGroupName(*first, brief_)}, RowStyle::Group});
        }
        std::transform(first, end, std::back_inserter(table.rows),
                       [this](const BillItem& item) { return billRow(item); });
        if (grouped && end - first > 1) {
            table.rows.push_back(subtotalRow({first, end}));
        }
        first = end;
    }
    addCostTotals(table);
    printTable(pages_, table);
    pages_.paragraph(tr("Amounts are worked from unrounded quantities, and then rounded so that they add up."),
                     type::kNote);
}

} // namespace pipewright
