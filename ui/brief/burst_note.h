#pragma once

#include <QCoreApplication>
#include <QWidget>

class QPushButton;

namespace pipewright {

class Remark;
class Workbench;
struct BurstStudy;

/// The worst burst, and what can be done about it.
class BurstNote : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(BurstNote)

public:
    explicit BurstNote(Workbench& workbench);

    void refresh();

protected:
    void mousePressEvent(QMouseEvent* event) override;

private:
    void describe(const BurstStudy& study);
    void designForBursts();

    Workbench& workbench_;
    Remark* text_;
    QPushButton* design_;
};

} // namespace pipewright
