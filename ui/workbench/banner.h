#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;

namespace pipewright {

/// A message that floats at the foot of its parent. News fades by itself; an error waits to be read.
class Banner : public QWidget {
    Q_OBJECT

public:
    explicit Banner(QWidget* parent);

    void showMessage(const QString& message, bool isError);
    /// Hides an error that has been on show for a while, since the user has moved on.
    void dismissStaleError();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void place();

    QLabel* text_;
    QTimer life_;
    bool isError_ = false;
};

} // namespace pipewright
