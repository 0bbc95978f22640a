#include "brief/loadings_panel.h"

#include "brief/demand_tools.h"
#include "brief/junction_table.h"
#include "brief/loading_model.h"
#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "forms/grid_view.h"
#include "widgets/line_label.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/refresher.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QMenu>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QToolButton>
#include <algorithm>

namespace pipewright {
namespace {

QPushButton* menuButton(const QString& key, const QString& text, QMenu* menu) {
    auto* button = new QPushButton(text);
    button->setObjectName(key);
    button->setMenu(menu);
    button->setMinimumWidth(button->sizeHint().width() + button->fontMetrics().height());
    return button;
}

} // namespace

LoadingsPanel::LoadingsPanel(Document& document)
    : document_(document), model_(new LoadingModel(document, this)), errors_(new Remark(Tone::Error)),
      grid_(new GridView(*model_, *errors_)),
      meaning_(new LineLabel("loadingMeaning")), junctionTables_{makeDemandTable(document),
                                                                 makePressureTable(document)} {
    setObjectName("loadings");
    grid_->setObjectName("loadingTable");
    grid_->setAccessibleName(tr("Loadings"));
    grid_->addCommand(tr("Remove the loading"), Qt::CTRL | Qt::Key_Minus, [this] { remove(); });
    errors_->setObjectName("loadingError");
    errors_->setMargin(3);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->setSpacing(2);
    layout->addWidget(makeBar());
    layout->addWidget(sideBySide({grid_, makeJunctionTables()}, grid_), 1);
    layout->addWidget(errors_);

    auto* refresher = new Refresher(this, [this] { refresh(); });
    connect(&document, &Document::changed, refresher, [this, refresher](const DocumentChange& change) {
        if (change.replaced) {
            errors_->say({});
        }
        refresher->request();
    });
    connect(grid_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& row) {
        // The view also moves its cursor as it gains the focus or loses rows, which is no choice of the user's.
        if (row.isValid() && grid_->hasFocus() && !isRefreshing_) {
            document_.setActiveLoading(row.row());
        }
    });
    // Once the names have scrolled away, they head the rows.
    connect(grid_->horizontalScrollBar(), &QScrollBar::valueChanged, this,
            [this](int scrolled) { grid_->verticalHeader()->setVisible(scrolled > 0); });
}

QWidget* LoadingsPanel::makeBar() {
    remove_ = iconButton("minus", tr("Remove this loading"));
    remove_->setObjectName("removeLoading");
    connect(remove_, &QToolButton::clicked, this, &LoadingsPanel::remove);
    byJunction_ = new QPushButton;
    byJunction_->setObjectName("byJunction");
    byJunction_->setCheckable(true);
    byJunction_->setToolTip(tr("Demands and limits that single junctions have in this loading."));
    meaning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return sideBySide({menuButton("addLoading", tr("Add"), makeAddMenu()), remove_, meaning_,
                       menuButton("useSelection", tr("Use the selection"), makeSelectionMenu()), byJunction_},
                      meaning_);
}

void LoadingsPanel::offer(QMenu& menu, const QString& key, const QString& text, std::function<void()> run) {
    menu.addAction(text, this, [this, run = std::move(run)] { errors_->say(refusalOf(run)); })->setObjectName(key);
}

QMenu* LoadingsPanel::makeAddMenu() {
    auto* menu = new QMenu(this);
    offer(*menu, "copyLoading", tr("A copy of this loading"), [this] {
        add([copy = shown()](Scenario& scenario) mutable {
            Loading& added = addLoading(scenario.brief, copy.name);
            copy.name = added.name;
            added = copy;
        });
    });
    offer(*menu, "addFireLoading", tr("This loading with a fire at any junction"), [this] { addFire({}); });
    offer(*menu, "addBurstLoading", tr("This loading with a burst in any pipe"), [this] { addBurst({}); });
    menu->addSeparator();
    offer(*menu, "addPeakLoading", tr("Peak demand, with tanks low"),
          [this] { add([](Scenario& scenario) { addPeakLoading(scenario.brief); }); });
    offer(*menu, "addStaticLoading", tr("Taps shut, with tanks full"),
          [this] { add([](Scenario& scenario) { addStaticLoading(scenario.brief); }); });
    return menu;
}

QMenu* LoadingsPanel::makeSelectionMenu() {
    auto* menu = new QMenu(this);
    // A loading that lacks the fire or burst is not turned into one, as that would lift its limits.
    offer(*menu, "selectionHasFire", tr("As the junctions that may have a fire"), [this] {
        const std::vector<std::string> ids = selected({ElementType::Junction}, tr("Select junctions first."));
        shown().fireAtEach ? list("at", ids) : addFire(ids);
    });
    offer(*menu, "selectionBursts", tr("As the pipes that may burst"), [this] {
        const std::vector<std::string> ids = selected({ElementType::Pipe}, tr("Select pipes first."));
        shown().burstInEach ? list("at", ids) : addBurst(ids);
    });
    offer(*menu, "selectionIsClosed", tr("As the links that are closed"), [this] {
        list("closed", selected({ElementType::Pipe, ElementType::Pump, ElementType::Valve}, tr("Select links first.")));
    });
    offer(*menu, "selectionRefills", tr("As the tanks that must refill"), [this] {
        if (shown().isEmergency()) {
            refuse(tr("Tanks cannot be asked to refill during a fire or a burst."));
        }
        list("refill", selected({ElementType::Tank}, tr("Select tanks first.")));
    });
    return menu;
}

QWidget* LoadingsPanel::makeJunctionTables() {
    auto* side = new ScrollingPanel;
    side->setFixedWidth(side->sizeHint().width());
    for (JunctionTable* table : junctionTables_) {
        side->add(table);
    }
    side->hide();
    connect(byJunction_, &QPushButton::toggled, side, &QWidget::setVisible);
    return side;
}

void LoadingsPanel::refresh() {
    const QScopedValueRollback guard(isRefreshing_, true);
    const auto active = static_cast<int>(document_.activeLoading());
    if (!model_->isCurrent()) {
        model_->refresh();
        fitColumns();
    }
    if (grid_->currentIndex().row() != active) {
        grid_->setCurrentIndex(model_->index(active, std::max(0, grid_->currentIndex().column())));
    }
    const Loading loading = shown();
    meaning_->say(toQt(loadingText(document_.network(), loading)), Tone::Muted);
    meaning_->setToolTip(plainToolTip(meaning_->text()));
    remove_->setEnabled(!document_.brief().loadings.empty());
    const std::size_t figures = loading.demands.size() + loading.extraDemands.size() + loading.nodes.size();
    byJunction_->setText(figures == 0 ? tr("By junction") : tr("By junction (%L1)").arg(figures));
    for (JunctionTable* table : junctionTables_) {
        table->refresh();
    }
}

void LoadingsPanel::fitColumns() {
    const int letter = fontMetrics().averageCharWidth();
    for (int column = 0; column < model_->columnCount(); ++column) {
        grid_->setColumnHidden(column, !model_->isColumnUsed(column));
    }
    grid_->resizeColumnsToContents();
    for (int column = 0; column < model_->columnCount(); ++column) {
        // A choice needs room for the arrow of its box.
        const int least = (model_->format(column).kind == PropertyKind::Number ? 8 : 10) * letter;
        grid_->setColumnWidth(column, std::clamp(grid_->columnWidth(column), least, 22 * letter));
    }
}

Loading LoadingsPanel::shown() const {
    return loadingsOf(document_.brief()).at(document_.activeLoading());
}

void LoadingsPanel::add(const std::function<void(Scenario&)>& addition) {
    document_.edit(tr("Add a loading"), addition);
    document_.setActiveLoading(document_.brief().loadings.size() - 1);
}

void LoadingsPanel::addFire(const std::vector<std::string>& junctions) {
    const FlowUnit unit = document_.flowUnit();
    add([&](Scenario& scenario) {
        addFireLoading(scenario, document_.activeLoading(), {usualFireFlow(unit), junctions},
                       usualResidualPressure(unit));
    });
}

void LoadingsPanel::addBurst(const std::vector<std::string>& pipes) {
    add([&](Scenario& scenario) {
        addBurstLoading(scenario, document_.activeLoading(), {pipes}, usualResidualPressure(document_.flowUnit()));
    });
}

void LoadingsPanel::remove() {
    errors_->say({});
    document_.edit(tr("Remove a loading"), [this](Scenario& scenario) {
        if (std::vector<Loading>& loadings = scenario.brief.loadings; !loadings.empty()) {
            loadings.erase(loadings.begin() + static_cast<std::ptrdiff_t>(document_.activeLoading()));
        }
    });
}

std::vector<std::string> LoadingsPanel::selected(const std::vector<ElementType>& types, const QString& lacking) const {
    std::vector<std::string> ids = selectedIds(document_, types);
    if (ids.empty()) {
        refuse(lacking);
    }
    return ids;
}

void LoadingsPanel::list(std::string_view column, const std::vector<std::string>& ids) {
    const CellEntry entry{static_cast<int>(document_.activeLoading()), model_->columnWithKey(column),
                          toQt(idListText(ids))};
    model_->write(tr("Use the selection in a loading"), {entry});
    grid_->setCurrentIndex(model_->index(entry.row, entry.column));
}

} // namespace pipewright
