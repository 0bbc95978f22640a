#include "forms/grid_view.h"

#include "forms/record_model.h"
#include "widgets/choice_box.h"
#include "widgets/keys.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"
#include "widgets/typing_watch.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QLineEdit>
#include <QStyledItemDelegate>
#include <algorithm>
#include <set>

namespace pipewright {
namespace {

class CellField : public QLineEdit {
public:
    CellField(const QString& text, QWidget* parent, std::function<void(const QString&)> enter)
        : QLineEdit(text, parent), enter_(std::move(enter)), watch_(*this, *this, [this] { commit(); }) {
        setFrame(false);
        selectAll();
    }

    void commit() {
        if (isModified()) {
            setModified(false);
            enter_(text());
        }
    }

private:
    std::function<void(const QString&)> enter_;
    TypingWatch watch_;
};

class GridDelegate : public QStyledItemDelegate {
public:
    GridDelegate(QObject* parent, GridModel& model, Remark& errors)
        : QStyledItemDelegate(parent), model_(model), errors_(errors) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        if (!model_.isWritable(index.row(), index.column())) {
            return nullptr;
        }
        errors_.say({});
        const auto enter = [this, row = index.row(), column = index.column()](const QString& text) {
            const QString undoText = GridView::tr("Change %1").arg(model_.columnName(column));
            errors_.say(refusalOf([&] { model_.write(undoText, {{row, column, text}}); }));
        };
        const ValueFormat format = model_.format(index.column(), index.row());
        const QString text = index.data(Qt::EditRole).toString();
        if (format.kind == PropertyKind::Number || format.kind == PropertyKind::Text) {
            return new CellField(text, parent, enter);
        }
        auto* box = new ChoiceBox;
        box->setParent(parent);
        box->addItems(format.kind == PropertyKind::Flag ? QStringList{format.fullText(true), format.fullText(false)}
                                                        : namesOf(format.choices));
        box->setCurrentIndex(box->findText(text));
        connect(box, &QComboBox::textActivated, this, enter);
        return box;
    }

    /// Editors are filled once, as they are made, since live results must not overwrite what is being typed.
    void setEditorData(QWidget* /*editor*/, const QModelIndex& /*index*/) const override {}

    void setModelData(QWidget* editor, QAbstractItemModel* /*model*/, const QModelIndex& /*index*/) const override {
        if (auto* field = dynamic_cast<CellField*>(editor)) {
            field->commit();
        }
    }

protected:
    /// Keeps a figure apart from the text in the next column.
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        option->text = ' ' + option->text + ' ';
    }

private:
    GridModel& model_;
    Remark& errors_;
};

} // namespace

GridView::GridView(GridModel& model, Remark& errors) : model_(model), errors_(errors) {
    setModel(&model);
    setItemDelegate(new GridDelegate(this, model, errors));
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setHorizontalScrollMode(ScrollPerPixel);
    setWordWrap(false);
    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);

    addCommand(tr("Copy"), QKeySequence::Copy, [this] { copy(Headings::Without); });
    addCommand(tr("Copy with headings"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, [this] { copy(Headings::With); });
    addCommand(tr("Paste"), QKeySequence::Paste, [this] { paste(); });
    addCommand(tr("Fill down"), Qt::CTRL | Qt::Key_D, [this] { fillDown(); });
    addCommand(tr("Clear"), QKeySequence::Delete, [this] { clearCells(); });
    addCommand(tr("Select all"), QKeySequence::SelectAll, [this] { selectAll(); });
}

void GridView::editRecords(RecordModel& records) {
    records_ = &records;
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    addCommand(tr("Insert row"), Qt::CTRL | Qt::Key_Plus, [this] { records_->insertRecord(currentIndex().row()); });
    addCommand(tr("Remove rows"), Qt::CTRL | Qt::Key_Minus, [this] { records_->removeRecords(chosenRows()); });
}

void GridView::fitHeight() {
    constexpr int kMostRows = 6;
    setFixedHeight(horizontalHeader()->sizeHint().height() + 2 * frameWidth() +
                   std::min(model_.rowCount(), kMostRows) * verticalHeader()->defaultSectionSize());
}

QAction* GridView::addCommand(const QString& text, const QKeySequence& shortcut, std::function<void()> run) {
    auto* action = new QAction(text, this);
    action->setShortcut(shortcut);
    action->setShortcutContext(Qt::WidgetShortcut);
    connect(action, &QAction::triggered, this, [this, run = std::move(run)] { errors_.say(refusalOf(run)); });
    addAction(action);
    return action;
}

std::vector<int> GridView::chosenRows() const {
    std::set<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.insert(rows.end(), row);
        }
    }
    return {rows.begin(), rows.end()};
}

std::vector<int> GridView::chosenColumns() const {
    std::set<int> columns;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int column = range.left(); column <= range.right(); ++column) {
            if (!isColumnHidden(column)) {
                columns.insert(column);
            }
        }
    }
    return {columns.begin(), columns.end()};
}

QString GridView::cellText(int row, int column) const {
    return model_.format(column, row).fullText(model_.value(row, column));
}

void GridView::copy(Headings headings) const {
    const std::vector<int> columns = chosenColumns();
    TextBlock block;
    if (headings == Headings::With) {
        block.emplace_back();
        for (const int column : columns) {
            block.back() += model_.headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        }
    }
    for (const int row : chosenRows()) {
        if (records_ && row == std::ssize(records_->records())) {
            continue;
        }
        block.emplace_back();
        for (const int column : columns) {
            const bool isNumber = model_.format(column).kind == PropertyKind::Number;
            block.back() += isNumber ? cellText(row, column) : guardedText(cellText(row, column));
        }
    }
    if (!columns.empty()) {
        QApplication::clipboard()->setText(blockToText(block));
    }
}

std::vector<CellEntry> GridView::entriesOfSelection(const std::function<QString(int)>& text) const {
    std::vector<CellEntry> entries;
    const int rows = records_ && chosenRows().size() > 1 ? model_.rowCount() - 1 : model_.rowCount();
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int column = range.left(); column <= range.right(); ++column) {
            const QString entered = text(column);
            for (int row = range.top(); row <= range.bottom() && row < rows && !isColumnHidden(column); ++row) {
                entries.push_back({row, column, entered});
            }
        }
    }
    return entries;
}

void GridView::paste() {
    const TextBlock block = blockFromText(QApplication::clipboard()->text());
    const std::vector<int> rows = chosenRows();
    const std::vector<int> chosen = chosenColumns();
    if (block.isEmpty()) {
        refuse(tr("The clipboard holds no text."));
    }
    if (block.size() == 1 && block.front().size() == 1 && !rows.empty()) {
        model_.write(tr("Paste"), entriesOfSelection([&](int) { return block.front().front(); }));
        return;
    }
    std::vector<int> columns;
    for (int column = chosen.empty() ? 0 : chosen.front(); column < model_.columnCount(); ++column) {
        if (!isColumnHidden(column)) {
            columns.push_back(column);
        }
    }
    model_.write(tr("Paste"), model_.place(block, rows.empty() ? 0 : rows.front(), columns));
}

void GridView::fillDown() {
    const std::vector<int> rows = chosenRows();
    if (rows.empty() || rows.back() == 0) {
        return;
    }
    // As in a spreadsheet, a single row takes the values above it.
    const int source = rows.size() == 1 ? rows.front() - 1 : rows.front();
    model_.write(tr("Fill down"), entriesOfSelection([&](int column) { return cellText(source, column); }));
}

void GridView::clearCells() {
    if (records_ && std::ssize(chosenColumns()) == model_.columnCount()) {
        records_->removeRecords(chosenRows());
        return;
    }
    model_.write(tr("Clear"), entriesOfSelection([this](int column) {
                     const ValueFormat format = model_.format(column);
                     return format.kind == PropertyKind::Number && !format.mayBeBlank ? "0" : "";
                 }));
}

bool GridView::event(QEvent* event) {
    // The window has Copy, Delete and a letter for each tool, but here those keys are the table's.
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        const QList<QAction*> commands = actions();
        const bool isCommand = std::ranges::count(commands, QKeySequence(key.keyCombination()), &QAction::shortcut) > 0;
        const bool isTyping = !key.text().isEmpty() && key.text().front().isPrint() &&
                              !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
        if (isCommand || isTyping || key.key() == Qt::Key_F2 || key.key() == Qt::Key_Backspace) {
            event->accept();
            return true;
        }
    }
    return QTableView::event(event);
}

void GridView::keyPressEvent(QKeyEvent* event) {
    for (QAction* action : actions()) {
        if (!isEditing() && action->shortcut() == QKeySequence(event->keyCombination())) {
            action->trigger();
            return;
        }
    }
    if (!isEditing() && isEnter(*event)) {
        moveDown();
    } else {
        QTableView::keyPressEvent(event);
    }
}

void GridView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    // A refused value leaves the cursor on its cell, to be typed again.
    const bool refused = !errors_.text().isEmpty();
    QTableView::closeEditor(editor, refused ? QAbstractItemDelegate::NoHint : hint);
    if (!refused && hint == QAbstractItemDelegate::SubmitModelCache) {
        moveDown();
    }
}

void GridView::moveDown() {
    const QModelIndex below = currentIndex().siblingAtRow(currentIndex().row() + 1);
    if (below.isValid()) {
        setCurrentIndex(below);
    }
}

} // namespace pipewright
