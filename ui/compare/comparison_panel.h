#pragma once

#include <QWidget>

class QComboBox;
class QLabel;
class QTableWidget;
class QTreeWidget;

namespace pipewright {

class Selection;
class VariantStudy;

/// The table of every variant's figures, beside the list of the inputs that differ.
class ComparisonPanel : public QWidget {
    Q_OBJECT

public:
    ComparisonPanel(VariantStudy& study, Selection& selection);

protected:
    void changeEvent(QEvent* event) override;

private:
    void reload();
    void fillFigures();
    void fillInputs();

    VariantStudy& study_;
    QComboBox* reference_;
    QTableWidget* figures_;
    QTreeWidget* inputs_;
    QLabel* note_;
};

} // namespace pipewright
