#pragma once

#include "forms/value_format.h"
#include "widgets/tones.h"

#include <QWidget>

class QCheckBox;
class QGridLayout;
class QToolButton;

// Typing values, in forms and in the spreadsheet-like tables of grid_model.h. Both read and parse through a
// ValueFormat, show a refusal where it was typed, and mark what a variant overrides.
namespace pipewright {

class ChoiceBox;
class FieldEdit;
class Remark;

/// What a row of a form shows.
struct RowContent {
    ValueFormat format;
    PropertyValue value;
    bool mixed = false;  // The elements that it stands for differ.
    QString placeholder; // What a blank means.
    QString lockedBecause;
    QString baseNote; // Where a variant overrides the base, what the base has.
};

/// A name and an editor, with a mark where a variant overrides the value and a line for errors.
class FormRow : public QObject {
    Q_OBJECT

public:
    FormRow(QGridLayout& grid, PropertyKind kind, const QString& name, const QString& help);

    void show(RowContent content);
    void hide();
    QWidget* editor() const { return editor_; }
    void settle();

    /// Each may throw an InputError, which the row shows.
    std::function<void(const PropertyValue&)> onEntered;
    std::function<void()> onReverted;

private:
    void makeEditor(PropertyKind kind);
    void showValue();
    void attempt(const std::function<void()>& action);

    QString help_;
    RowContent content_;
    Remark* label_;
    Remark* error_;
    QToolButton* revert_;
    QWidget* editor_ = nullptr; // One of the next three.
    FieldEdit* field_ = nullptr;
    ChoiceBox* box_ = nullptr;
    QCheckBox* check_ = nullptr;
};

/// A name and a value that is only read.
class FormReading : public QObject {
public:
    FormReading(QGridLayout& grid, const QString& key, const QString& name, const QString& help);

    /// Empty text hides the row.
    void show(const QString& text, Tone tone = Tone::Normal);

private:
    Remark* label_;
    Remark* value_;
};

/// Rows in two columns. Enter moves on to the next editor, as Tab does.
class Form : public QWidget {
public:
    Form();

    /// The editor's object name is `key`.
    FormRow* addRow(const QString& key, PropertyKind kind, const QString& name, const QString& help = {});
    FormReading* addReading(const QString& key, const QString& name, const QString& help = {});
    /// Commits what is being typed, and drops it if it is refused. Call it before the form stands for something else.
    void settle();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QGridLayout* grid_;
};

} // namespace pipewright
