#include "panels/list_editor.h"

#include "charts/chart_view.h"
#include "forms/grid_view.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/refresher.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QListWidget>
#include <QMenu>
#include <QToolButton>
#include <algorithm>

namespace pipewright {
namespace {

/// Keeps Delete and F2 from the window, where they would act on the map's selection.
class NameList : public QListWidget {
public:
    std::function<void()> onDelete;

protected:
    bool event(QEvent* event) override {
        const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
        const int key = isKey ? static_cast<QKeyEvent*>(event)->key() : 0;
        if (event->type() == QEvent::ShortcutOverride && (key == Qt::Key_Delete || key == Qt::Key_F2)) {
            event->accept();
            return true;
        }
        if (key == Qt::Key_Delete && currentItem()) {
            onDelete();
            return true;
        }
        return QListWidget::event(event);
    }
};

} // namespace

ListEditor::ListEditor(ElementAccess& access, int columns, int gridPercent, const QString& emptyText)
    : access_(access), refresher_(new Refresher(this, [this] { refresh(); })),
      records_(new RecordModel(
          columns, this, [this](const QString& undoText, const auto& records) { store(undoText, records); },
          [this](const auto& records) { return newRecord(records); })),
      errors_(new Remark(Tone::Error)), remark_(new Remark), empty_(new Remark(Tone::Muted, emptyText)),
      grid_(new GridView(*records_, *errors_)), chart_(new ChartView), body_(new QWidget),
      gridColumn_(new QVBoxLayout) {
    errors_->setObjectName("listError");
    remark_->setObjectName("listRemark");
    empty_->setAlignment(Qt::AlignCenter);
    grid_->editRecords(*records_);
    grid_->setAccessibleName(tr("Values"));
    grid_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    chart_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    gridColumn_->setSpacing(2);
    gridColumn_->addWidget(grid_, 1);

    auto* gridAndChart = new QHBoxLayout(body_);
    gridAndChart->setContentsMargins({});
    gridAndChart->addLayout(gridColumn_, gridPercent);
    gridAndChart->addWidget(chart_, 100 - gridPercent);
    auto* right = new QVBoxLayout;
    right->setSpacing(2);
    right->addWidget(body_, 1);
    right->addWidget(empty_, 1);
    right->addWidget(remark_);
    right->addWidget(errors_);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 2);
    layout->addWidget(makeNames());
    layout->addLayout(right, 1);
    setTabOrder(revert_, grid_);
    connect(&access, &ElementAccess::changed, refresher_, &Refresher::request);
}

QWidget* ListEditor::makeNames() {
    auto* list = new NameList;
    list_ = list;
    list->onDelete = [this] { attempt([this] { remove(); }); };
    list->setAccessibleName(tr("Names"));
    list->setToolTip(tr("Double-click a name to change it."));
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    connect(list, &QListWidget::currentTextChanged, this, [this](const QString& name) { choose(name.toStdString()); });
    connect(list, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        const std::string name = item->text().trimmed().toStdString();
        std::string shown = chosen_;
        attempt([&] {
            rename(name);
            shown = name;
        });
        chosen_ = shown;
        refresh();
    });

    QToolButton* add = iconButton("plus", tr("Add"));
    addMenu_ = new QMenu(add);
    add->setMenu(addMenu_);
    add->setText(tr("Add"));
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add->setPopupMode(QToolButton::InstantPopup);
    QToolButton* copy = iconButton("duplicate", tr("Duplicate"));
    connect(copy, &QToolButton::clicked, this, [this] { attempt([this] { choose(duplicate()); }); });
    QToolButton* removal = iconButton("minus", tr("Remove"));
    connect(removal, &QToolButton::clicked, this, list->onDelete);
    revert_ = iconButton("revert", tr("Revert to the base"));
    connect(revert_, &QToolButton::clicked, this, [this] { attempt([this] { revert(); }); });
    needChoice_ = {copy, removal};

    auto* pane = new QWidget;
    pane->setFixedWidth(fontMetrics().averageCharWidth() * 12 + 80);
    auto* column = new QVBoxLayout(pane);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(list, 1);
    QWidget* buttons = sideBySide({add, copy, removal, revert_});
    buttons->layout()->setSpacing(0);
    column->addWidget(buttons, 0, Qt::AlignLeft);
    return pane;
}

QAction* ListEditor::offerToAdd(const QString& text, std::function<std::string()> add) {
    QAction* action = addMenu_->addAction(withoutMnemonic(text));
    connect(action, &QAction::triggered, this, [this, add = std::move(add)] {
        attempt([&] { choose(add()); });
        grid_->setFocus();
    });
    return action;
}

void ListEditor::addAboveGrid(QWidget* widget) {
    gridColumn_->insertWidget(0, widget);
}

void ListEditor::attempt(const std::function<void()>& action) {
    errors_->say(refusalOf(action));
}

void ListEditor::choose(const std::string& name) {
    if (name != chosen_) {
        grid_->setCurrentIndex({});
        errors_->say({});
        chosen_ = name;
        refresher_->request();
    }
}

void ListEditor::refresh() {
    const std::vector<std::string> all = names(access_.view().scenario());
    auto row = static_cast<int>(std::ranges::find(all, chosen_.empty() ? firstChoice() : chosen_) - all.begin());
    if (row == std::ssize(all)) {
        row = std::min(std::max(list_->currentRow(), 0), row - 1);
    }
    chosen_ = row < 0 ? std::string() : all[row];
    {
        // Items are reused, so that a name that is being typed survives the refresh.
        const QSignalBlocker blocker(list_);
        while (list_->count() > std::ssize(all)) {
            delete list_->takeItem(list_->count() - 1);
        }
        for (int i = 0; i < std::ssize(all); ++i) {
            QListWidgetItem* item = i < list_->count() ? list_->item(i) : new QListWidgetItem(list_);
            item->setText(toQt(all[i]));
            if (!item->flags().testFlag(Qt::ItemIsEditable)) {
                item->setFlags(item->flags() | Qt::ItemIsEditable);
            }
        }
        list_->setCurrentRow(row);
    }
    body_->setVisible(row >= 0);
    empty_->setVisible(row < 0);
    for (QWidget* button : needChoice_) {
        button->setEnabled(row >= 0);
    }
    revert_->setVisible(row >= 0 && access_.view().base() && chosenDiffersFromBase());
    if (row >= 0) {
        showChosen();
    } else {
        remark_->say({});
    }
}

} // namespace pipewright
