#include "compare/variants_panel.h"

#include "compare/design_queue.h"
#include "document/document.h"
#include "study/variants.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "workbench/actions.h"
#include "workbench/standings.h"

#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QToolBar>
#include <QVBoxLayout>

namespace pipewright {
namespace {

enum VariantRole { CostRole = Qt::UserRole, StateRole, ShortStateRole, ToneRole };

int variantHeight(const QFontMetrics& metrics) {
    return 2 * metrics.height() + 8;
}

/// The name over its state, with the cost at the right.
class VariantDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {100, variantHeight(option.fontMetrics)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        painter->save();
        // A tint, in place of the full highlight, leaves the state's colour legible.
        if (option.state.testFlag(QStyle::State_Selected)) {
            QColor tint = option.palette.color(QPalette::Active, QPalette::Highlight);
            painter->fillRect(QRect(option.rect.topLeft(), QSize(3, option.rect.height())), tint);
            tint.setAlpha(40);
            painter->fillRect(option.rect, tint);
        }
        const QRect area = option.rect.adjusted(8, 4, -6, -4);
        const QString cost = index.data(CostRole).toString();
        const auto tone = static_cast<Tone>(index.data(ToneRole).toInt());
        const int stateWidth = area.width() - option.fontMetrics.horizontalAdvance(cost) - 6;
        const bool fits = option.fontMetrics.horizontalAdvance(index.data(StateRole).toString()) <= stateWidth;
        const QString state = index.data(fits ? StateRole : ShortStateRole).toString();
        painter->setPen(toneColour(tone, option.palette));
        painter->drawText(area, Qt::AlignBottom, option.fontMetrics.elidedText(state, Qt::ElideRight, stateWidth));
        painter->setPen(toneColour(tone == Tone::Good ? Tone::Normal : Tone::Muted, option.palette));
        painter->drawText(area, Qt::AlignBottom | Qt::AlignRight, cost);
        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->setPen(option.palette.color(QPalette::Text));
        painter->drawText(area, Qt::AlignTop | Qt::TextSingleLine,
                          QFontMetrics(bold).elidedText(index.data().toString(), Qt::ElideMiddle, area.width()));
        painter->restore();
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& /*index*/) const override {
        editor->setGeometry(option.rect.adjusted(4, 1, -2, -option.fontMetrics.height() - 3));
    }
};

} // namespace

VariantsPanel::VariantsPanel(Workbench& workbench)
    : workbench_(workbench), queue_(new DesignQueue(workbench, this)), list_(new QListWidget) {
    setObjectName("variants");
    list_->setObjectName("variantList");
    list_->setAccessibleName(tr("Variants"));
    list_->setItemDelegate(new VariantDelegate(list_));
    list_->setContextMenuPolicy(Qt::ActionsContextMenu);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    list_->setMinimumHeight(3 * variantHeight(fontMetrics()));

    auto* buttons = new QToolBar;
    buttons->setIconSize({18, 18});
    const auto command = [&](const QString& name, const QString& text, std::function<void()> run) {
        QAction* action =
            addCommand(workbench, MenuPlace::Variants, {.name = name, .text = text, .icon = name}, std::move(run));
        list_->addAction(action);
        return action;
    };
    QAction* add = command("variant-new", tr("&New variant"), [this] { create(); });
    QAction* copy = command("variant-duplicate", tr("&Duplicate variant"), [this] { duplicate(); });
    command("variant-rename", tr("&Rename variant"), [this] { startRenaming(); });
    remove_ = command("variant-delete", tr("De&lete variant"), [this] { remove(); });
    promote_ = command("variant-base", tr("Make it the &base"), [this] { promote(); });
    designAll_ = command("design-all", tr("Design &all"), [this] { queue_->designAll(); });
    tryMethods_ = command("try-methods", tr("&Try every method"), [this] { queue_->tryEveryMethod(); });
    copy->setShortcut(Qt::CTRL | Qt::SHIFT | Qt::Key_D);
    designAll_->setShortcut(Qt::CTRL | Qt::Key_F5);
    buttons->addActions({add, copy, remove_, promote_, designAll_, tryMethods_});

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(list_, 1);
    layout->addWidget(buttons);

    connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0) {
            workbench_.document().setActiveVariant(row);
        }
    });
    connect(list_, &QListWidget::itemChanged, this, &VariantsPanel::rename);
    connect(&workbench.standings(), &Standings::changed, this, &VariantsPanel::reload);
    connect(queue_, &DesignQueue::changed, this, &VariantsPanel::reload);
    reload();
}

// Items are kept, so that a result that arrives does not end the typing of a name.
void VariantsPanel::reload() {
    const Document& document = workbench_.document();
    const int count = static_cast<int>(document.project().variants.size());
    const QSignalBlocker blocker(list_);
    while (list_->count() > count) {
        delete list_->takeItem(count);
    }
    for (int row = 0; row < count; ++row) {
        if (row == list_->count()) {
            list_->addItem(QString());
            list_->item(row)->setFlags(list_->item(row)->flags() | Qt::ItemIsEditable);
        }
        fill(*list_->item(row), row);
    }
    list_->setCurrentRow(static_cast<int>(document.activeVariant()));
    remove_->setEnabled(count > 1);
    promote_->setEnabled(document.activeVariant() > 0);
    designAll_->setEnabled(!queue_->isRunning());
    tryMethods_->setEnabled(!queue_->isRunning());
}

void VariantsPanel::fill(QListWidgetItem& item, std::size_t variant) const {
    const Document& document = workbench_.document();
    const Variant& stored = document.project().variants[variant];
    Standing standing = workbench_.standings().of(variant);
    standing.phase = queue_->awaits(stored.name) ? Standing::Phase::Designing : standing.phase;
    item.setText(toQt(stored.name));
    item.setData(CostRole, standing.cost ? costText(standing.cost->total) : QString());
    item.setData(StateRole, standing.text());
    item.setData(ShortStateRole, standing.shortText());
    item.setData(ToneRole, static_cast<int>(standing.tone()));
    QStringList lines{toQt(stored.name), standing.text()};
    if (standing.cost) {
        lines << costText(standing.cost->total, document.snapshotOf(variant)->brief.currency);
    }
    if (variant == 0) {
        lines << tr("The base: its changes reach every variant that has not overridden them.");
    }
    item.setToolTip(plainToolTip(lines.join('\n')));
    item.setData(Qt::AccessibleTextRole, lines.join(", "));
}

void VariantsPanel::change(const QString& undoText, const std::function<std::size_t(Project&)>& edit) {
    try {
        std::size_t shown = 0;
        workbench_.document().editProject(undoText, [&](Project& project) { shown = edit(project); });
        workbench_.document().setActiveVariant(shown);
    } catch (const InputError& error) {
        workbench_.notifyError(toQt(error.what()));
    }
    reload();
}

void VariantsPanel::create() {
    change(tr("New variant"),
           [](Project& project) { return addVariant(project, freeVariantName(project, tr("Variant").toStdString())); });
    startRenaming();
}

void VariantsPanel::duplicate() {
    change(tr("Duplicate variant"), [variant = workbench_.document().activeVariant()](Project& project) {
        const QString wish = tr("%1 copy").arg(toQt(project.variants[variant].name));
        return duplicateVariant(project, variant, freeVariantName(project, wish.toStdString()));
    });
    startRenaming();
}

void VariantsPanel::startRenaming() {
    workbench_.showPanel(this);
    list_->editItem(list_->currentItem());
}

void VariantsPanel::rename(const QListWidgetItem* item) {
    const auto variant = static_cast<std::size_t>(list_->row(item));
    change(tr("Rename variant"), [variant, name = item->text().simplified().toStdString()](Project& project) {
        renameVariant(project, variant, name);
        return variant;
    });
}

void VariantsPanel::remove() {
    change(tr("Delete variant"), [variant = workbench_.document().activeVariant()](Project& project) {
        removeVariant(project, variant);
        return std::min(variant, project.variants.size() - 1);
    });
}

void VariantsPanel::promote() {
    change(tr("Make base"), [variant = workbench_.document().activeVariant()](Project& project) {
        makeBase(project, variant);
        return std::size_t{0};
    });
}

} // namespace pipewright
