#include "canvas/canvas.h"
#include "window/parts.h"
#include "workbench/shell.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QSettings>

namespace pipewright {
namespace {

/// A control for each of the canvas's options. They are remembered between runs under the controls' names.
class DisplayOptions : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(DisplayOptions)

public:
    explicit DisplayOptions(Canvas& canvas) : canvas_(canvas), form_(new QFormLayout(this)), boxes_(new QGridLayout) {
        setObjectName("displayOptions");
        setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        form_->setContentsMargins(10, 6, 10, 10);
        form_->setVerticalSpacing(4);
        addChoice("nodeColour", tr("Node colour"), &MapOptions::nodeColour, NodeMeasure::FireFlow);
        addChoice("nodeLabel", tr("Node label"), &MapOptions::nodeLabel, NodeMeasure::FireFlow);
        addChoice("linkColour", tr("Pipe colour"), &MapOptions::linkColour, LinkMeasure::BurstLoss);
        addChoice("linkLabel", tr("Pipe label"), &MapOptions::linkLabel, LinkMeasure::BurstLoss);
        boxes_->setContentsMargins(0, 6, 0, 0);
        boxes_->setSpacing(3);
        form_->addRow(boxes_);
        addBox("nodeIds", tr("Node IDs"), &MapOptions::nodeIds);
        addBox("linkIds", tr("Pipe IDs"), &MapOptions::linkIds);
        addBox("arrows", tr("Flow arrows"), &MapOptions::arrows);
        addBox("widthByDiameter", tr("Pipe widths"), &MapOptions::widthByDiameter);
        addBox("marks", tr("Limit marks"), &MapOptions::marks);
        addBox("legend", tr("Legend"), &MapOptions::legend);
        addBox("notes", tr("Notes"), &MapOptions::notes);
        addBox("backdrop", tr("Background"), &MapOptions::backdrop);
        addBox("grid", tr("Grid"), &MapOptions::grid);
    }

private:
    template <class Value> void set(const QString& name, Value MapOptions::*option, int value) {
        MapOptions options = canvas_.options();
        options.*option = static_cast<Value>(value);
        canvas_.setOptions(options);
        QSettings().setValue("display/" + name, value);
    }

    template <class Value> void recall(const QString& name, Value MapOptions::*option, int most) {
        bool known = false;
        if (const int value = QSettings().value("display/" + name).toInt(&known);
            known && value >= 0 && value <= most) {
            set(name, option, value);
        }
    }

    template <class Measure>
    void addChoice(const QString& name, const QString& label, Measure MapOptions::*option, Measure last) {
        auto* choice = new QComboBox;
        choice->setObjectName(name);
        for (int i = 0; i <= static_cast<int>(last); ++i) {
            choice->addItem(measureName(static_cast<Measure>(i)));
        }
        const auto show = [this, choice, option] {
            choice->setCurrentIndex(static_cast<int>(canvas_.options().*option));
        };
        recall(name, option, static_cast<int>(last) - 1); // The last would start a study.
        show();
        connect(&canvas_, &Canvas::optionsChanged, choice, show);
        connect(choice, &QComboBox::activated, this, [this, name, option](int value) { set(name, option, value); });
        form_->addRow(label, choice);
    }

    void addBox(const QString& name, const QString& label, bool MapOptions::*option) {
        auto* box = new QCheckBox(label);
        box->setObjectName(name);
        const auto show = [this, box, option] { box->setChecked(canvas_.options().*option); };
        recall(name, option, 1);
        show();
        connect(&canvas_, &Canvas::optionsChanged, box, show);
        connect(box, &QCheckBox::clicked, this, [this, name, option](bool on) { set(name, option, on ? 1 : 0); });
        boxes_->addWidget(box, boxes_->count() / 2, boxes_->count() % 2);
    }

    Canvas& canvas_;
    QFormLayout* form_;
    QGridLayout* boxes_;
};

} // namespace

void installDisplayOptions(Shell& shell) {
    shell.canvas().setOptions({.grid = true});
    shell.addPanel(PanelPlace::Left, 50, DisplayOptions::tr("Display"), new DisplayOptions(shell.canvas()));
}

} // namespace pipewright
