#pragma once

#include <QWidget>

class QLabel;
class QToolButton;

namespace pipewright {

class Workbench;

/// Floats on the canvas while its results are of one fire or burst. It says which, and offers the way back.
class CasePlate : public QWidget {
    Q_OBJECT

public:
    explicit CasePlate(Workbench& workbench);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QString findingOfCase() const;
    void refresh();
    void place();

    Workbench& workbench_;
    QLabel* text_;
    QToolButton* back_;
};

} // namespace pipewright
