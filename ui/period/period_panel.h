#pragma once

#include <QWidget>

class QPushButton;

namespace pipewright {

class Document;
class GridView;
class MessageList;
class RecordModel;
class Remark;
class Simulation;

/// The times and energy prices, beside what the simulation found: its pumps' energy and its messages.
class PeriodPanel : public QWidget {
    Q_OBJECT

public:
    PeriodPanel(Document& document, Simulation& simulation);

private:
    QWidget* makeSettings();
    void showRun();
    QString summaryText() const;

    Document& document_;
    Simulation& simulation_;
    Remark* summary_;
    QPushButton* simulate_;
    RecordModel* energy_;
    GridView* grid_;
    MessageList* messages_;
};

} // namespace pipewright
