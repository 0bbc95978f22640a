#include "exchange/backdrop_commands.h"

#include "canvas/canvas.h"
#include "document/document.h"
#include "io/gis/backdrop.h"
#include "model/geometry.h"
#include "widgets/number_text.h"
#include "workbench/workbench.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QImageReader>
#include <QMainWindow>

namespace pipewright {

BackdropCommands::BackdropCommands(Workbench& bench) : QObject(&bench.window()), bench_(bench) {
    bench.watch(job_, tr("Placing the image"));
}

void BackdropCommands::setImage(const QString& file) {
    const std::shared_ptr<const Scenario> scenario = bench_.document().snapshot();
    job_.start(
        [scenario, file](const JobContext&) {
            QImageReader reader(file);
            const QSize size = reader.size();
            if (size.isEmpty()) {
                throw InputError(tr("%1 cannot be shown: %2. Save it as PNG or JPEG.")
                                     .arg(file, reader.errorString())
                                     .toStdString());
            }
            return placeBackdrop(scenario->network, file.toStdU16String(), size.width(), size.height());
        },
        [this, scenario, file](const PlacedBackdrop& placed) {
            if (bench_.document().snapshot() != scenario) {
                setImage(file); // It was placed on a map that has changed since.
                return;
            }
            bench_.document().edit(tr("Set background image"),
                                   [&](Scenario& edited) { edited.network.settings.map = placed.map; });
            bench_.canvas().fit();
            QStringList notes;
            for (const std::string& warning : placed.warnings) {
                notes << toQt(warning);
            }
            if (!placed.georeferenced) {
                notes << tr("To scale the image, click two points whose distance you know. Esc leaves it as it is.");
                scale();
            }
            if (!notes.isEmpty()) {
                bench_.notify(notes.join(' '));
            }
        });
}

void BackdropCommands::scale() {
    bench_.showInCentre(nullptr);
    const auto pickSecond = [this](std::optional<Point> first) {
        const auto picked = [this, first](std::optional<Point> second) {
            if (first && second && first != second) {
                askDistance(*first, *second);
            }
        };
        if (first) {
            bench_.canvas().pickPoint(tr("Click the second point. Esc cancels."), picked, first);
        }
    };
    bench_.canvas().pickPoint(tr("Click the first of two points whose distance you know. Esc cancels."), pickSecond);
}

void BackdropCommands::askDistance(Point first, Point second) {
    Document& document = bench_.document();
    const double unitsPerMetre = unitOf(Quantity::Length, document.flowUnit()).factor;
    auto* dialog = new QDialog(&bench_.window());
    dialog->setObjectName("scaleBackdrop");
    dialog->setWindowTitle(tr("Scale background image"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);

    auto* length = new QDoubleSpinBox;
    length->setRange(0.01, 1e7);
    length->setSuffix(' ' + unitSymbol(Quantity::Length, document.flowUnit()));
    length->setValue(distance(first, second) * typicalMetresPerUnit(document.network()) * unitsPerMetre);
    auto* traced = new QCheckBox(tr("The network was &traced over the image: scale it too"));
    traced->setToolTip(tr("Lengths that follow the drawing change. Typed lengths stay."));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(dialog);
    form->addRow(tr("True &distance between the points"), length);
    form->addRow(traced);
    form->addRow(buttons);
    form->setRowVisible(traced, !document.network().nodes.empty());

    connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(dialog, &QDialog::accepted, this, [this, first, second, length, traced, unitsPerMetre] {
        bench_.document().edit(tr("Scale background image"), [&](Scenario& scenario) {
            const auto apply = traced->isChecked() ? rescaleMap : resizeBackdrop;
            apply(scenario.network, first, second, length->value() / unitsPerMetre);
        });
        bench_.canvas().fit();
    });
    dialog->open();
    length->setFocus();
    length->selectAll();
}

void BackdropCommands::remove() {
    bench_.document().edit(tr("Remove background image"),
                           [](Scenario& scenario) { scenario.network.settings.map.backdrop.reset(); });
}

} // namespace pipewright
