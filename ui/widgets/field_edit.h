#pragma once

#include "widgets/typing_watch.h"

#include <QLineEdit>

namespace pipewright {

/// A line edit for a value that lives elsewhere. What is typed is committed by Enter or by turning to anything else,
/// and Esc drops it. Until then, updates of the value leave the typing alone.
class FieldEdit : public QLineEdit {
    Q_OBJECT

public:
    explicit FieldEdit(QWidget* parent = nullptr);

    /// The text of the value as it now is.
    void showText(const QString& text);
    /// A unit, drawn inside the field's right edge.
    void setSuffix(const QString& suffix);

    /// Refuses what was committed: it stays in the field, which is outlined. An empty message clears the error.
    void setError(const QString& message);
    const QString& error() const { return error_; }

    /// Emits textCommitted() if anything was typed.
    void commit();
    /// Drops what was typed, and its error.
    void revert();

signals:
    void textCommitted(const QString& text);
    void errorChanged(const QString& message);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QString shown_;
    QString suffix_;
    QString error_;
    TypingWatch watch_;
};

} // namespace pipewright
