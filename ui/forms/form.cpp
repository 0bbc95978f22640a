#include "forms/form.h"

#include "widgets/choice_box.h"
#include "widgets/field_edit.h"
#include "widgets/keys.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QToolButton>
#include <algorithm>

namespace pipewright {
namespace {

enum FormColumn { NameColumn, EditorColumn, RevertColumn, FormColumnCount };

/// Every form has one width of names, so that the editors of a panel line up.
Remark* formLabel(const QString& name, const QString& help) {
    auto* label = new Remark(Tone::Normal, name);
    label->setFixedWidth(label->fontMetrics().horizontalAdvance(QStringLiteral("Relined roughness")) + 2);
    label->setToolTip(plainToolTip(help));
    return label;
}

} // namespace

FormRow::FormRow(QGridLayout& grid, PropertyKind kind, const QString& name, const QString& help)
    : QObject(&grid), help_(help), label_(formLabel(name, help)), error_(new Remark(Tone::Error)),
      revert_(iconButton("revert", tr("Revert %1 to the base").arg(name))) {
    makeEditor(kind);
    editor_->setAccessibleName(name);
    editor_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    // A value that is locked, as it follows from others, must still be easy to read. This grey suits either theme.
    QPalette legible;
    for (const QPalette::ColorRole role : {QPalette::Text, QPalette::ButtonText}) {
        legible.setColor(QPalette::Disabled, role, QColor(0x7d838a));
    }
    editor_->setPalette(legible);
    revert_->setFocusPolicy(Qt::NoFocus);
    revert_->setFixedSize(20, 20);
    revert_->hide();
    connect(revert_, &QToolButton::clicked, this, [this] { attempt(onReverted); });

    const int row = grid.rowCount();
    grid.addWidget(label_, row, NameColumn);
    grid.addWidget(editor_, row, EditorColumn);
    grid.addWidget(revert_, row, RevertColumn);
    grid.addWidget(error_, row + 1, NameColumn, 1, FormColumnCount);
}

void FormRow::makeEditor(PropertyKind kind) {
    if (kind == PropertyKind::Flag) {
        editor_ = check_ = new QCheckBox;
        check_->setMinimumHeight(check_->fontMetrics().height() + 4);
        connect(check_, &QCheckBox::clicked, this,
                [this] { attempt([this] { onEntered(content_.mixed || content_.value != PropertyValue(true)); }); });
    } else if (kind == PropertyKind::Choice) {
        editor_ = box_ = new ChoiceBox;
        connect(box_, &QComboBox::activated, this, [this](int index) {
            const PropertyValue key = content_.format.choices.at(index).key;
            attempt([&] { onEntered(key); });
        });
    } else {
        editor_ = field_ = new FieldEdit;
        connect(field_, &FieldEdit::errorChanged, error_, qOverload<const QString&>(&Remark::say));
        connect(field_, &FieldEdit::textCommitted, this, [this](const QString& text) {
            field_->setError(refusalOf([&] { onEntered(content_.format.parse(text)); }));
        });
    }
}

void FormRow::attempt(const std::function<void()>& action) {
    const QString refusal = refusalOf(action);
    showValue();
    error_->say(refusal);
}

void FormRow::show(RowContent content) {
    if (!field_ && (content.value != content_.value || content.mixed != content_.mixed)) {
        error_->say({});
    }
    content_ = std::move(content);
    showValue();
    const bool overridden = !content_.baseNote.isEmpty();
    label_->setTone(overridden ? Tone::Override : Tone::Normal);
    revert_->setToolTip(overridden ? plainToolTip(tr("%1 Click to revert.").arg(content_.baseNote)) : QString());
    revert_->setVisible(overridden);
    editor_->setEnabled(content_.lockedBecause.isEmpty());
    editor_->setToolTip(plainToolTip(content_.lockedBecause.isEmpty() ? help_ : content_.lockedBecause));
    label_->show();
    editor_->show();
}

void FormRow::showValue() {
    const QString placeholder = content_.mixed ? tr("Mixed") : content_.placeholder;
    if (field_) {
        field_->setSuffix(content_.format.unitText());
        field_->setPlaceholderText(placeholder);
        field_->showText(content_.mixed ? QString() : content_.format.fieldText(content_.value));
    } else if (check_) {
        check_->setTristate(content_.mixed);
        const Qt::CheckState state = content_.value == PropertyValue(true) ? Qt::Checked : Qt::Unchecked;
        check_->setCheckState(content_.mixed ? Qt::PartiallyChecked : state);
    } else {
        const std::vector<NamedChoice>& choices = content_.format.choices;
        const auto chosen = std::ranges::find_if(
            choices, [this](const NamedChoice& choice) { return content_.value == PropertyValue(choice.key); });
        // A value that is not on offer, such as a curve that is missing, must still be seen.
        const QString unlisted = content_.mixed ? QString() : content_.format.fullText(content_.value);
        box_->setPlaceholderText(unlisted.isEmpty() ? placeholder : unlisted);
        box_->setNames(namesOf(choices));
        box_->setCurrentIndex(content_.mixed || chosen == choices.end() ? -1
                                                                        : static_cast<int>(chosen - choices.begin()));
    }
}

void FormRow::hide() {
    for (QWidget* widget : std::initializer_list<QWidget*>{label_, editor_, revert_, error_}) {
        widget->hide();
    }
}

void FormRow::settle() {
    if (field_) {
        field_->commit();
        field_->revert();
    }
    error_->say({});
}

FormReading::FormReading(QGridLayout& grid, const QString& key, const QString& name, const QString& help)
    : QObject(&grid), label_(formLabel(name, help)), value_(new Remark(Tone::Normal)) {
    label_->setTone(Tone::Muted);
    label_->setAlignment(Qt::AlignTop);
    label_->hide();
    value_->setObjectName(key);
    value_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    value_->setFocusPolicy(Qt::NoFocus);
    value_->setIndent(3);
    const int row = grid.rowCount();
    grid.addWidget(label_, row, NameColumn);
    grid.addWidget(value_, row, EditorColumn, 1, 2);
}

void FormReading::show(const QString& text, Tone tone) {
    label_->setVisible(!text.isEmpty());
    value_->say(tone, text);
}

Form::Form() : grid_(new QGridLayout(this)) {
    grid_->setContentsMargins({});
    grid_->setHorizontalSpacing(4);
    grid_->setVerticalSpacing(3);
    grid_->setColumnStretch(EditorColumn, 1);
}

FormRow* Form::addRow(const QString& key, PropertyKind kind, const QString& name, const QString& help) {
    auto* row = new FormRow(*grid_, kind, name, help);
    row->editor()->setObjectName(key);
    return row;
}

FormReading* Form::addReading(const QString& key, const QString& name, const QString& help) {
    return new FormReading(*grid_, key, name, help);
}

void Form::settle() {
    for (FormRow* row : grid_->findChildren<FormRow*>()) {
        row->settle();
    }
}

void Form::keyPressEvent(QKeyEvent* event) {
    if (!isEnter(*event) || event->modifiers().testFlag(Qt::ControlModifier)) {
        event->ignore();
        return;
    }
    const bool forwards = !event->modifiers().testFlag(Qt::ShiftModifier);
    QWidget* const start = focusWidget();
    const auto step = [forwards](QWidget* from) {
        return forwards ? from->nextInFocusChain() : from->previousInFocusChain();
    };
    // The last editor keeps the focus, where Tab would leave for a button.
    for (QWidget* next = start ? step(start) : start; next != start; next = step(next)) {
        if (next->parentWidget() == this && next->isVisible() && next->isEnabled() &&
            (next->focusPolicy() & Qt::TabFocus) != 0) {
            const bool wrapsRound = (next->y() > start->y()) != forwards;
            if (!wrapsRound) {
                next->setFocus(Qt::TabFocusReason);
            }
            return;
        }
    }
}

} // namespace pipewright
