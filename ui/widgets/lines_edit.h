#pragma once

#include "widgets/typing_watch.h"

#include <QPlainTextEdit>

namespace pipewright {

/// A FieldEdit for text of several lines. Shift+Enter starts a new one.
class LinesEdit : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit LinesEdit(QWidget* parent = nullptr);

    void showText(const QString& text);
    void commit();
    void revert();

signals:
    void textCommitted(const QString& text);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString shown_;
    TypingWatch watch_;
};

} // namespace pipewright
