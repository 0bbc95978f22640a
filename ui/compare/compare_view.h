#pragma once

#include <QWidget>
#include <array>
#include <string>

class QCheckBox;
class QComboBox;
class QGridLayout;
class QLabel;
class QSpinBox;

namespace pipewright {

class Canvas;
class SharedLegend;
class VariantStudy;
class Workbench;
struct Outcome;

/// Two to four variants on canvases that share their view, selection and colour scales.
class CompareView : public QWidget {
    Q_OBJECT

public:
    CompareView(Workbench& workbench, VariantStudy& study);

signals:
    void closeRequested();

private:
    struct Pane {
        QWidget* frame = nullptr;
        QComboBox* variant = nullptr;
        QLabel* cost = nullptr;
        Canvas* canvas = nullptr;
    };

    Pane makePane();
    void listVariants();
    void arrange();
    void showMaps();
    /// Gives a pane its cost, its badge and its marks.
    void describe(const Pane& pane, const Outcome& outcome, const Outcome& reference, const std::string& loading) const;
    void showOptions();

    Workbench& workbench_;
    VariantStudy& study_;
    QSpinBox* count_;
    QCheckBox* differences_;
    QGridLayout* grid_;
    SharedLegend* legend_;
    std::array<Pane, 4> panes_;
    bool following_ = false;
};

} // namespace pipewright
