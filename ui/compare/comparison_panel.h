#pragma once

#include <QWidget>

class QComboBox;
class QStackedWidget;
class QTableWidget;
class QTreeWidget;

namespace pipewright {

class Remark;
class Selection;
class VariantStudy;

/// The table of every variant's figures, and the list of the inputs that differ.
class ComparisonPanel : public QWidget {
    Q_OBJECT

public:
    ComparisonPanel(VariantStudy& study, Selection& selection);

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* makeSide(QStackedWidget& pages);
    void reload();
    void fillFigures();
    void fillInputs();

    VariantStudy& study_;
    QComboBox* reference_;
    QTableWidget* figures_;
    QTreeWidget* inputs_;
    Remark* note_;
};

} // namespace pipewright
