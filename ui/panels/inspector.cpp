#include "panels/inspector.h"

#include "document/document.h"
#include "document/selection.h"
#include "panels/element_page.h"
#include "panels/note_page.h"
#include "widgets/choice_box.h"
#include "widgets/element_names.h"
#include "widgets/field_edit.h"
#include "widgets/keys.h"
#include "widgets/lines_edit.h"
#include "widgets/parts.h"
#include "widgets/refresher.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QToolButton>
#include <algorithm>

namespace pipewright {

Inspector::Inspector(ElementAccess& access)
    : access_(access), refresher_(new Refresher(this, [this] { refresh(); })), remark_(new Remark),
      notes_(new NotePage(access.document())) {
    setObjectName("inspector");
    add(makeHeader());
    add(remark_);
    for (const ElementType type : kElementTypes) {
        pages_[type] = new ElementPage(access, type);
        add(pages_[type]);
        pages_[type]->hide();
    }
    add(notes_);
    connect(&access.document().selection(), &Selection::changed, this, &Inspector::followSelection);
    connect(&access, &ElementAccess::changed, this, [this](bool rearranged) {
        if (rearranged && selected_ != access_.document().selection().elements()) {
            // What is being typed was for elements that are gone, or have other IDs.
            selected_ = access_.document().selection().elements();
            page().discardTyping();
            notes_->field().revert();
        }
        refresher_->request();
    });
}

QWidget* Inspector::makeHeader() {
    title_ = new Remark;
    title_->setObjectName("inspectorTitle");
    setBold(*title_);
    title_->setMinimumHeight(fontMetrics().height() + 8);
    title_->setIndent(2);
    typeBox_ = new ChoiceBox;
    typeBox_->setObjectName("inspectedType");
    typeBox_->setAccessibleName(tr("Type of element"));
    typeBox_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(typeBox_, &QComboBox::activated, this,
            [this](int index) { showType(std::next(byType_.begin(), index)->first); });
    revert_ = iconButton("revert", tr("Revert all of this to the base"));
    revert_->setObjectName("revertElement");
    connect(revert_, &QToolButton::clicked, this, [this] {
        if (const QString refusal = refusalOf([this] { access_.revert(kindOf(type_), elements_); });
            !refusal.isEmpty()) {
            remark_->say(Tone::Error, refusal);
        }
    });
    previous_ = iconButton("chevron-up", tr("Previous element (Page Up)"));
    next_ = iconButton("chevron-down", tr("Next element (Page Down or Ctrl+Enter)"));
    connect(previous_, &QToolButton::clicked, this, [this] { step(-1); });
    connect(next_, &QToolButton::clicked, this, [this] { step(1); });
    return sideBySide({title_, typeBox_, revert_, previous_, next_}, title_);
}

void Inspector::addTool(QWidget* tool, std::vector<ElementType> suits) {
    add(tool);
    tools_.emplace_back(tool, std::move(suits));
    refresher_->request();
}

bool Inspector::showType(ElementType type) {
    page().settle();
    type_ = type;
    refresh();
    preferred_ = type_ == type ? type : preferred_;
    return type_ == type && !elements_.empty();
}

ElementPage& Inspector::page() const {
    return *pages_.at(type_);
}

void Inspector::followSelection() {
    if (selected_ != access_.document().selection().elements()) {
        page().settle();
        notes_->field().commit();
        selected_ = access_.document().selection().elements();
        type_ = preferred_;
        refresher_->request();
    }
}

void Inspector::refresh() {
    const ElementView& view = access_.view();
    byType_.clear();
    for (const ElementRef& element : selected_) {
        if (const int position = view.find(element); position != kNone) {
            byType_[view.typeAt(element.kind, position)].push_back(position);
        }
    }
    if (!byType_.empty() && !byType_.contains(type_)) {
        type_ = byType_.begin()->first;
    }
    elements_ = byType_.empty() ? std::vector<std::size_t>() : byType_.at(type_);
    for (const auto& [type, each] : pages_) {
        const bool isShown = type == type_ && !elements_.empty();
        if (isShown || each->isVisibleTo(this)) {
            each->showElements(isShown ? elements_ : std::vector<std::size_t>());
            each->setVisible(isShown);
        }
    }
    notes_->showNotes(elements_.empty() ? selected_ : std::vector<ElementRef>());
    for (const auto& [tool, suits] : tools_) {
        tool->setVisible(!elements_.empty() && std::ranges::count(suits, type_) > 0);
    }
    showHeader();
    showDifferenceFromBase();
}

void Inspector::showHeader() {
    QStringList names;
    for (const auto& [type, elements] : byType_) {
        names += elements.size() == 1 ? elementName(type, access_.view().id(kindOf(type), elements.front()))
                                      : QString("%1 (%L2)").arg(pluralTypeName(type)).arg(elements.size());
    }
    typeBox_->setNames(names);
    typeBox_->setCurrentIndex(static_cast<int>(std::distance(byType_.begin(), byType_.find(type_))));
    typeBox_->setVisible(names.size() > 1);
    if (!notes_->isHidden()) {
        names += tr("Note");
    }
    title_->say(names.size() == 1 ? names.front() : QString());
    const bool isSingle = elements_.size() == 1 && names.size() == 1;
    previous_->setVisible(isSingle);
    next_->setVisible(isSingle);
    remark_->say(Tone::Muted, names.isEmpty()
                                  ? tr("Select something on the map or in a table to see and change it here.")
                                  : QString());
}

void Inspector::showDifferenceFromBase() {
    const ElementView& view = access_.view();
    const ElementKind kind = kindOf(type_);
    const auto isInBase = [&](std::size_t element) { return view.positionInBase(kind, element) != kNone; };
    const bool isChanged = std::ranges::any_of(
        elements_, [&](std::size_t element) { return isInBase(element) && view.differsFromBase(kind, element); });
    revert_->setVisible(isChanged);
    title_->setTone(isChanged ? Tone::Override : Tone::Normal);
    if (view.base() && !elements_.empty() && std::ranges::none_of(elements_, isInBase)) {
        remark_->say(Tone::Override, tr("Added in this variant."));
    }
}

QWidget* Inspector::focusStartField() {
    const auto focus = [this](auto* field) -> QWidget* {
        if (field) {
            field->setFocus(Qt::TabFocusReason);
            field->selectAll();
            ensureWidgetVisible(field);
        }
        return field;
    };
    return notes_->isVisible() ? focus(&notes_->field()) : focus(page().startField());
}

void Inspector::step(int direction) {
    const ElementView& view = access_.view();
    const ElementKind kind = kindOf(type_);
    const std::size_t count = view.count(kind);
    std::size_t position = elements_.front();
    do {
        position = (position + count + direction) % count;
    } while (view.typeAt(kind, position) != type_);
    access_.document().selection().set({{kind, view.id(kind, position)}});
}

void Inspector::keyPressEvent(QKeyEvent* event) {
    const bool forwards =
        event->key() == Qt::Key_PageDown || (isEnter(*event) && event->modifiers().testFlag(Qt::ControlModifier));
    if ((!forwards && event->key() != Qt::Key_PageUp) || !next_->isVisible()) {
        ScrollingPanel::keyPressEvent(event);
        return;
    }
    if (auto* field = qobject_cast<FieldEdit*>(focusWidget())) {
        field->commit();
        if (!field->error().isEmpty()) {
            return;
        }
    }
    const bool typed = page().wasTypedIn();
    step(forwards ? 1 : -1);
    if (typed) {
        focusStartField();
    } else if (auto* edit = qobject_cast<QLineEdit*>(focusWidget())) {
        edit->selectAll();
    }
}

} // namespace pipewright
