#pragma once

#include "panels/element_model.h"

#include <QWidget>

class QLineEdit;
class QStackedLayout;
class QTabBar;

namespace pipewright {

class ChoiceBox;
class GridView;
class Refresher;
class Remark;

/// A table for each type of element, with inputs and results.
class TablesPanel : public QWidget {
    Q_OBJECT

public:
    explicit TablesPanel(ElementAccess& access);

private:
    struct Table {
        ElementModel* model = nullptr;
        GridView* view = nullptr;
        bool isStale = true;
        QStringList fittedHeadings; // Those for which the columns were last sized.
    };

    QWidget* makeBar();
    void makeTable(ElementType type);
    Table& shown();
    RowScope scope() const;
    void follow(bool rearranged);
    void refresh();
    void showCounts();
    void fitColumns(Table& table);
    void filterAgain();
    void followSelection();
    void shareSelection();
    void revertCells();

    ElementAccess& access_;
    Refresher* refresher_;
    QTabBar* types_ = nullptr;
    QLineEdit* filter_ = nullptr;
    ChoiceBox* scope_ = nullptr;
    Remark* count_ = nullptr;
    Remark* errors_;
    Remark* case_;
    QStackedLayout* stack_;
    std::vector<Table> tables_;
    bool busy_ = false;           // The table and the selection are being brought into step.
    bool awaitsResults_ = false;  // The rows were picked before there were results to pick them by.
    bool selectionIsNew_ = false; // It changed while the tables could not be seen.
};

} // namespace pipewright
