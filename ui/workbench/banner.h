#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;

namespace pipewright {

/// A message that floats at the foot of its parent. News fades by itself; an error waits to be read.
class Banner : public QWidget {
    Q_OBJECT

public:
    /// While `floor` is seen, at the top of the parent, the banner stays on it and covers nothing below.
    Banner(QWidget* parent, QWidget& floor);

    void showNews(const QString& message);
    void showError(const QString& message);
    /// Hides an error that has been on show for a while, since the user has moved on.
    void dismissStaleError();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void present(const QString& message);
    void place();

    QWidget& floor_;
    QLabel* text_;
    QTimer life_; // Runs while the message cannot have been read yet.
    bool isError_ = false;
};

} // namespace pipewright
