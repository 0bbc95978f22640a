#pragma once

#include "widgets/tones.h"

#include <QTimer>
#include <QWidget>

class QLabel;

namespace pipewright {

/// A message that floats at the foot of its parent. News fades by itself; a warning or error waits to be read.
class Banner : public QWidget {
    Q_OBJECT

public:
    /// While `floor` is seen, at the top of the parent, the banner stays on it and covers nothing below.
    Banner(QWidget* parent, QWidget& floor);

    void present(Tone tone, const QString& message);
    Tone tone() const { return tone_; }
    /// Hides a warning or error that has been on show for a while, since the user has moved on.
    void dismissStaleError();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void place();

    QWidget& floor_;
    QLabel* text_;
    QTimer life_; // Runs while the message cannot have been read yet.
    Tone tone_ = Tone::Normal;
};

} // namespace pipewright
