#include "compare/install.h"

#include "compare/compare_view.h"
#include "compare/comparison_panel.h"
#include "compare/variant_study.h"
#include "compare/variants_panel.h"
#include "document/document.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "workbench/workbench.h"

#include <QComboBox>
#include <QMainWindow>
#include <QWidgetAction>

namespace pipewright {
namespace {

void installChooser(Workbench& workbench) {
    Document& document = workbench.document();
    auto* chooser = new QComboBox;
    chooser->setObjectName("variantChooser");
    chooser->setAccessibleName(QObject::tr("Variant"));
    chooser->setToolTip(QObject::tr("The variant that is shown and edited"));
    chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    chooser->setMinimumContentsLength(12);
    const auto reload = [chooser, &document] {
        chooser->clear();
        for (const Variant& variant : document.project().variants) {
            chooser->addItem(toQt(variant.name));
        }
        chooser->setCurrentIndex(static_cast<int>(document.activeVariant()));
    };
    reload();
    QObject::connect(&document, &Document::changed, chooser, [reload](const DocumentChange& change) {
        if (change.replaced || change.variants) {
            reload();
        }
    });
    QObject::connect(chooser, &QComboBox::activated, &document, &Document::setActiveVariant);
    auto* action = new QWidgetAction(&workbench.window());
    action->setDefaultWidget(chooser);
    workbench.addToToolbar(ToolbarPlace::Variant, action);
}

void installCompareView(Workbench& workbench) {
    Document& document = workbench.document();
    auto* study = new VariantStudy(document, &workbench.window());
    auto* panel = new ComparisonPanel(*study, document.selection());
    workbench.addPanel(PanelPlace::Bottom, 25, QObject::tr("Comparison"), panel);
    auto* view = new CompareView(workbench, *study);
    view->setParent(&workbench.window());
    view->hide();

    auto* action = new QAction(icon("compare"), QObject::tr("&Compare"), &workbench.window());
    action->setObjectName("compare");
    action->setCheckable(true);
    action->setShortcut(Qt::Key_F7);
    action->setEnabled(document.project().variants.size() > 1);
    action->setToolTip(QObject::tr("Compare two or more variants side by side (F7)"));
    workbench.addAction(MenuPlace::Variants, action);
    workbench.addToToolbar(ToolbarPlace::Output, action);
    QObject::connect(action, &QAction::toggled, view, [&workbench, view, panel](bool comparing) {
        workbench.showInCentre(comparing ? view : nullptr);
        if (comparing) {
            workbench.showPanel(panel);
        }
    });
    QObject::connect(view, &CompareView::closeRequested, action, [action] { action->setChecked(false); });
    QObject::connect(study, &VariantStudy::failed, view,
                     [&workbench](const QString& message) { workbench.notifyError(message); });
    QObject::connect(&document, &Document::changed, action, [action, &document](const DocumentChange& change) {
        action->setEnabled(document.project().variants.size() > 1);
        action->setChecked(action->isChecked() && action->isEnabled() && !change.opened);
    });
}

} // namespace

void installCompare(Workbench& workbench) {
    workbench.addPanel(PanelPlace::Left, 10, QObject::tr("Variants"), new VariantsPanel(workbench));
    installChooser(workbench);
    installCompareView(workbench);
}

} // namespace pipewright
