#include "panels/inspector.h"

#include "document/document.h"
#include "document/selection.h"
#include "panels/element_page.h"
#include "widgets/choice_box.h"
#include "widgets/field_edit.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/refresher.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QKeyEvent>
#include <QToolButton>
#include <algorithm>

namespace pipewright {

Inspector::Inspector(ElementAccess& access)
    : access_(access), refresher_(new Refresher(this, [this] { refresh(); })), remark_(new Remark) {
    setObjectName("inspector");
    add(makeHeader());
    add(remark_);
    for (const ElementType type : kElementTypes) {
        ElementPage*& made = pages_.at(static_cast<std::size_t>(type));
        made = new ElementPage(access, type);
        add(made);
        made->hide();
    }
    makeNoteForm();
    connect(&access.document().selection(), &Selection::changed, this, &Inspector::followSelection);
    connect(&access, &ElementAccess::changed, this, [this](bool rearranged) {
        if (rearranged && selected_ != access_.document().selection().elements()) {
            // What is being typed was for elements that are gone, or have other IDs.
            selected_ = access_.document().selection().elements();
            page().discardTyping();
        }
        refresher_->request();
    });
}

QWidget* Inspector::makeHeader() {
    title_ = new Remark;
    title_->setObjectName("inspectorTitle");
    QFont bold = title_->font();
    bold.setBold(true);
    title_->setFont(bold);
    title_->setMinimumHeight(fontMetrics().height() + 8);
    title_->setIndent(2);
    typeBox_ = new ChoiceBox;
    typeBox_->setObjectName("inspectedType");
    typeBox_->setAccessibleName(tr("Type of element"));
    typeBox_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(typeBox_, &QComboBox::activated, this, [this](int index) { showType(typesOnOffer_.at(index)); });
    revert_ = iconButton("revert", tr("Revert all of this to the base"));
    revert_->setObjectName("revertElement");
    connect(revert_, &QToolButton::clicked, this, [this] {
        if (const QString refusal = refusalOf([this] { access_.revert(kindOf(type_), elements_); });
            !refusal.isEmpty()) {
            remark_->setTone(Tone::Error);
            remark_->say(refusal);
        }
    });
    previous_ = iconButton("chevron-up", tr("Previous element (Page Up)"));
    next_ = iconButton("chevron-down", tr("Next element (Page Down or Ctrl+Enter)"));
    connect(previous_, &QToolButton::clicked, this, [this] { step(-1); });
    connect(next_, &QToolButton::clicked, this, [this] { step(1); });
    return sideBySide({title_, typeBox_, revert_, previous_, next_}, title_);
}

void Inspector::makeNoteForm() {
    noteForm_ = new Form;
    noteText_ = noteForm_->addRow("noteText", PropertyKind::Text, tr("Text"));
    noteText_->onEntered = [this](const PropertyValue& value) {
        if (std::get<std::string>(value).empty()) {
            refuse(tr("A note needs some text."));
        }
        access_.document().edit(tr("Change a note"), [&](Scenario& scenario) {
            for (const ElementRef& element : selected_) {
                Note* note = element.kind == ElementKind::Note ? findById(scenario.network.notes, element.id) : nullptr;
                if (note) {
                    note->text = std::get<std::string>(value);
                }
            }
        });
    };
    add(noteForm_);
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
    return *pages_.at(static_cast<std::size_t>(type_));
}

void Inspector::followSelection() {
    if (selected_ != access_.document().selection().elements()) {
        page().settle();
        noteText_->settle();
        selected_ = access_.document().selection().elements();
        type_ = preferred_;
        refresher_->request();
    }
}

void Inspector::refresh() {
    const ElementView& view = access_.view();
    std::array<std::vector<std::size_t>, kElementTypes.size()> byType;
    for (const ElementRef& element : selected_) {
        if (const int position = view.find(element); position != kNone) {
            byType.at(static_cast<std::size_t>(view.typeAt(element.kind, position))).push_back(position);
        }
    }
    typesOnOffer_.clear();
    std::ranges::copy_if(kElementTypes, std::back_inserter(typesOnOffer_),
                         [&](ElementType type) { return !byType.at(static_cast<std::size_t>(type)).empty(); });
    if (!typesOnOffer_.empty() && std::ranges::count(typesOnOffer_, type_) == 0) {
        type_ = typesOnOffer_.front();
    }
    elements_ = byType.at(static_cast<std::size_t>(type_));
    for (ElementPage* each : pages_) {
        const bool isShown = each == &page() && !elements_.empty();
        if (isShown || each->isVisibleTo(this)) {
            each->showElements(isShown ? elements_ : std::vector<std::size_t>());
            each->setVisible(isShown);
        }
    }
    for (const auto& [tool, suits] : tools_) {
        tool->setVisible(!elements_.empty() && std::ranges::count(suits, type_) > 0);
    }
    showHeader(byType);
    showNote();
}

void Inspector::showHeader(const std::array<std::vector<std::size_t>, kElementTypes.size()>& byType) {
    const ElementView& view = access_.view();
    const ElementKind kind = kindOf(type_);
    QStringList names;
    for (const ElementType type : typesOnOffer_) {
        const std::vector<std::size_t>& elements = byType.at(static_cast<std::size_t>(type));
        names += elements.size() == 1
                     ? QString("%1 %2").arg(typeName(type), toQt(view.id(kindOf(type), elements.front())))
                     : QString("%1 (%L2)").arg(pluralTypeName(type)).arg(elements.size());
    }
    typeBox_->setNames(names);
    typeBox_->setCurrentIndex(static_cast<int>(std::ranges::find(typesOnOffer_, type_) - typesOnOffer_.begin()));
    typeBox_->setVisible(names.size() > 1);
    title_->setText(names.value(0));
    title_->setVisible(names.size() == 1);
    const bool isSingle = elements_.size() == 1 && names.size() == 1;
    previous_->setVisible(isSingle);
    next_->setVisible(isSingle);

    const auto isInBase = [&](std::size_t element) { return view.positionInBase(kind, element) != kNone; };
    const bool isChanged = view.base() && std::ranges::any_of(elements_, [&](std::size_t element) {
                               return isInBase(element) && view.differsFromBase(kind, element);
                           });
    revert_->setVisible(isChanged);
    title_->setTone(isChanged ? Tone::Override : Tone::Normal);
    remark_->setTone(elements_.empty() ? Tone::Muted : Tone::Override);
    if (elements_.empty()) {
        remark_->say(tr("Select something on the map or in a table to see and change it here."));
    } else if (view.base() && std::ranges::none_of(elements_, isInBase)) {
        remark_->say(tr("Added in this variant."));
    } else {
        remark_->say({});
    }
}

void Inspector::showNote() {
    std::optional<RowContent> content;
    for (const ElementRef& element : selected_) {
        const Note* note =
            element.kind == ElementKind::Note ? findById(access_.view().network().notes, element.id) : nullptr;
        if (note && content) {
            content->mixed = content->mixed || content->value != PropertyValue(note->text);
        } else if (note) {
            content = RowContent{.format = {.kind = PropertyKind::Text}, .value = note->text};
        }
    }
    noteForm_->setVisible(content && elements_.empty());
    if (content && elements_.empty()) {
        noteText_->show(*content);
        title_->setText(tr("Note"));
        title_->show();
        remark_->say({});
    }
}

QWidget* Inspector::focusStartField() {
    QWidget* field = noteForm_->isVisible() ? noteText_->editor() : page().startField();
    if (auto* edit = qobject_cast<QLineEdit*>(field)) {
        edit->setFocus(Qt::TabFocusReason);
        edit->selectAll();
        ensureWidgetVisible(edit);
    }
    return field;
}

void Inspector::step(int direction) {
    const ElementView& view = access_.view();
    const ElementKind kind = kindOf(type_);
    const auto count = kind == ElementKind::Node ? std::ssize(view.network().nodes) : std::ssize(view.network().links);
    auto position = static_cast<std::ptrdiff_t>(elements_.front());
    do {
        position = (position + direction + count) % count;
    } while (view.typeAt(kind, position) != type_);
    access_.document().selection().set({{kind, view.id(kind, position)}});
}

void Inspector::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    const bool forwards =
        event->key() == Qt::Key_PageDown || (isEnter && event->modifiers().testFlag(Qt::ControlModifier));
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
