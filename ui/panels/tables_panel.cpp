#include "panels/tables_panel.h"

#include "document/document.h"
#include "document/selection.h"
#include "forms/grid_view.h"
#include "widgets/choice_box.h"
#include "widgets/element_names.h"
#include "widgets/parts.h"
#include "widgets/refresher.h"
#include "widgets/remark.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStackedLayout>
#include <QTabBar>
#include <algorithm>
#include <utility>

namespace pipewright {

TablesPanel::TablesPanel(ElementAccess& access)
    : access_(access), refresher_(new Refresher(this, [this] { refresh(); })), errors_(new Remark(Tone::Error)),
      case_(new Remark), stack_(new QStackedLayout) {
    setObjectName("tables");
    errors_->setObjectName("tableError");
    errors_->setMargin(3);
    case_->setObjectName("caseOfTables");
    case_->setIndent(3);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->setSpacing(2);
    layout->addWidget(makeBar());
    layout->addLayout(stack_, 1);
    layout->addWidget(case_);
    layout->addWidget(errors_);
    for (const ElementType type : kElementTypes) {
        makeTable(type);
    }
    connect(types_, &QTabBar::currentChanged, this, [this](int index) {
        stack_->setCurrentIndex(index);
        errors_->say({});
        filterAgain();
    });
    connect(&access, &ElementAccess::changed, this, &TablesPanel::follow);
    connect(&access.document().selection(), &Selection::changed, this, [this] {
        selectionIsNew_ = !busy_;
        if (selectionIsNew_) {
            refresher_->request();
        }
    });
}

QWidget* TablesPanel::makeBar() {
    types_ = new QTabBar;
    types_->setAccessibleName(tr("Type of element"));
    types_->setDocumentMode(true);
    types_->setDrawBase(false);
    types_->setExpanding(false);
    filter_ = new QLineEdit;
    filter_->setObjectName("tableFilter");
    filter_->setAccessibleName(tr("Filter"));
    filter_->setPlaceholderText(tr("Filter: J1, pressure < 20"));
    filter_->setClearButtonEnabled(true);
    filter_->setFixedWidth(fontMetrics().horizontalAdvance(filter_->placeholderText()) + 36);
    connect(filter_, &QLineEdit::textChanged, this, &TablesPanel::filterAgain);
    scope_ = new ChoiceBox;
    scope_->setObjectName("tableScope");
    scope_->setAccessibleName(tr("Rows to show"));
    scope_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    scope_->addItems({tr("All"), tr("Selected"), tr("Breaking limits"), tr("Changed")});
    connect(scope_, &QComboBox::currentIndexChanged, this, &TablesPanel::filterAgain);
    count_ = new Remark;
    count_->setWordWrap(false);
    count_->setContentsMargins(0, 0, 4, 0);
    return sideBySide({types_, count_, filter_, scope_}, types_);
}

void TablesPanel::makeTable(ElementType type) {
    auto* model = new ElementModel(access_, type, this);
    auto* view = new GridView(*model, *errors_);
    view->setObjectName(pluralTypeName(type));
    view->setAccessibleName(pluralTypeName(type));
    QHeaderView* header = view->horizontalHeader();
    header->setResizeContentsPrecision(40);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    header->setSortIndicatorShown(true);
    header->setSortIndicatorClearable(true);
    // A click on a heading sorts. It must not also select a column, and with it every element.
    disconnect(header, &QHeaderView::sectionPressed, view, nullptr);
    disconnect(header, &QHeaderView::sectionEntered, view, nullptr);
    connect(header, &QHeaderView::sortIndicatorChanged, this, [this, model, view](int column, Qt::SortOrder order) {
        const QScopedValueRollback guard(busy_, true);
        view->selectionModel()->clear();
        model->sort(column, order);
    });
    // Once the ID column has scrolled away, the rows are headed by their IDs.
    connect(view->horizontalScrollBar(), &QScrollBar::valueChanged, view, [view](int scrolled) {
        view->verticalHeader()->setFixedWidth(view->columnWidth(0));
        view->verticalHeader()->setVisible(scrolled > 0);
    });
    connect(view->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TablesPanel::shareSelection);
    connect(view, &QAbstractItemView::clicked, this, [this, model](const QModelIndex& cell) {
        if (access_.document().selection().elements().size() == 1 || scope() == RowScope::Selected) {
            access_.showCase(model->attribute(cell.column()), model->element(cell.row()));
        }
    });
    view->addCommand(tr("Select column"), Qt::CTRL | Qt::Key_Space,
                     [view] { view->selectColumn(view->currentIndex().column()); });
    view->addCommand(tr("Show on the map"), {}, [this] {
        Selection& selection = access_.document().selection();
        selection.reveal(selection.elements());
    });
    QAction* revert = view->addCommand(tr("Revert to the base"), {}, [this] { revertCells(); });
    revert->setObjectName("revertCells");
    revert->setVisible(access_.view().base() != nullptr);
    connect(&access_, &ElementAccess::changed, revert,
            [this, revert] { revert->setVisible(access_.view().base() != nullptr); });
    tables_.push_back({model, view});
    types_->addTab(pluralTypeName(type));
    stack_->addWidget(view);
}

TablesPanel::Table& TablesPanel::shown() {
    return tables_.at(types_->currentIndex());
}

RowScope TablesPanel::scope() const {
    return static_cast<RowScope>(scope_->currentIndex());
}

void TablesPanel::follow(bool rearranged) {
    const QScopedValueRollback guard(busy_, true);
    for (Table& table : tables_) {
        table.isStale = table.isStale || rearranged;
        if (rearranged && (&table != &shown() || !isVisible())) {
            table.model->suspend();
        }
    }
    refresher_->request();
}

void TablesPanel::refresh() {
    const QScopedValueRollback guard(busy_, true);
    if (std::exchange(selectionIsNew_, false)) {
        followSelection();
        return;
    }
    Table& table = shown();
    const bool hasResults = access_.view().resultsAreCurrent();
    const bool picksRows =
        std::exchange(table.isStale, false) || (awaitsResults_ && hasResults && !table.view->isEditing());
    awaitsResults_ = !hasResults && (awaitsResults_ || picksRows);
    const std::vector<int> chosen = picksRows ? table.view->chosenRows() : std::vector<int>();
    if (picksRows) {
        table.model->setFilter(filter_->text(), scope());
        table.model->pickRows();
    } else {
        table.model->refresh();
    }
    // Selected cells must not come to stand for other elements.
    const Selection& selection = access_.document().selection();
    if (std::ranges::any_of(chosen, [&](int row) {
            return row >= table.model->rowCount() || !selection.contains(table.model->reference(row));
        })) {
        table.view->selectionModel()->clear();
    }
    fitColumns(table);
    showCounts();
    case_->say(access_.view().shownCase());
}

void TablesPanel::showCounts() {
    const Network& network = access_.view().network();
    std::array<int, kElementTypes.size()> counts{};
    for (const Node& node : network.nodes) {
        ++counts.at(static_cast<std::size_t>(typeOf(node)));
    }
    for (const Link& link : network.links) {
        ++counts.at(static_cast<std::size_t>(typeOf(link)));
    }
    for (int tab = 0; tab < types_->count(); ++tab) {
        const ElementType type = kElementTypes.at(tab);
        const bool isWanted = counts.at(tab) > 0 || type == ElementType::Junction || type == ElementType::Pipe ||
                              tab == types_->currentIndex();
        if (isWanted != types_->isTabVisible(tab)) {
            types_->setTabVisible(tab, isWanted);
        }
    }
    const int all = counts.at(types_->currentIndex());
    const int rows = shown().model->rowCount();
    count_->say(rows == all ? tr("%L1 in all").arg(all) : tr("%L1 of %L2").arg(rows).arg(all));
}

void TablesPanel::fitColumns(Table& table) {
    QStringList headings;
    for (int column = 0; column < table.model->columnCount(); ++column) {
        const bool isUsed = table.model->isColumnUsed(column);
        table.view->setColumnHidden(column, !isUsed);
        headings += isUsed ? table.model->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString() : QString();
    }
    headings += table.model->rowCount() > 0 ? "rows" : "none";
    if (headings == table.fittedHeadings) {
        return;
    }
    table.fittedHeadings = headings;
    table.view->resizeColumnsToContents();
    const int letter = fontMetrics().averageCharWidth();
    for (int column = 0; column < table.model->columnCount(); ++column) {
        table.view->setColumnWidth(column, std::clamp(table.view->columnWidth(column), 9 * letter, 30 * letter));
    }
}

void TablesPanel::filterAgain() {
    shown().isStale = true;
    refresher_->request();
}

void TablesPanel::followSelection() {
    const ElementView& view = access_.view();
    const Selection& selection = access_.document().selection();
    std::optional<ElementType> typeToShow;
    for (const ElementRef& element : selection.elements()) {
        const int position = view.find(element);
        if (position != kNone && typeToShow != shown().model->type()) {
            typeToShow = view.typeAt(element.kind, position);
        }
    }
    if (typeToShow) {
        types_->setTabVisible(static_cast<int>(*typeToShow), true);
        types_->setCurrentIndex(static_cast<int>(*typeToShow));
    }
    Table& table = shown();
    table.isStale = table.isStale || scope() == RowScope::Selected;
    refresh();
    const int column = std::max(0, table.view->currentIndex().column());
    table.view->selectionModel()->clear();
    for (int row = 0; typeToShow && row < table.model->rowCount(); ++row) {
        if (selection.contains(table.model->reference(row))) {
            table.view->setCurrentIndex(table.model->index(row, column));
            table.view->scrollTo(table.view->currentIndex());
            break;
        }
    }
}

void TablesPanel::shareSelection() {
    // While the table shows only the selection, moving about in it must not take its rows away.
    if (busy_ || scope() == RowScope::Selected) {
        return;
    }
    const QScopedValueRollback guard(busy_, true);
    const Table& table = shown();
    std::vector<ElementRef> elements;
    for (const int row : table.view->chosenRows()) {
        elements.push_back(table.model->reference(row));
    }
    access_.document().selection().set(std::move(elements));
    table.view->viewport()->update();
}

void TablesPanel::revertCells() {
    const Table& table = shown();
    std::vector<std::size_t> elements;
    for (const int row : table.view->chosenRows()) {
        elements.push_back(table.model->element(row));
    }
    std::vector<const Attribute*> attributes;
    const std::vector<int> columns = table.view->chosenColumns();
    // The ID stands for the whole element.
    for (std::size_t i = 0; i < columns.size() && columns.front() != 0; ++i) {
        attributes.push_back(&table.model->attribute(columns[i]));
    }
    access_.revert(kindOf(table.model->type()), elements, attributes);
}

} // namespace pipewright
