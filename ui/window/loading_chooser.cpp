#include "window/parts.h"
#include "workbench/shell.h"

#include <QComboBox>
#include <QWidgetAction>

namespace pipewright {

void installLoadingChooser(Shell& shell) {
    Document& document = shell.document();
    auto* chooser = new QComboBox;
    chooser->setObjectName("loadingChooser");
    chooser->setAccessibleName(Shell::tr("Loading"));
    chooser->setToolTip(Shell::tr("The loading whose results are shown"));
    chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    chooser->setMinimumContentsLength(14);
    auto* action = new QWidgetAction(&shell);
    action->setDefaultWidget(chooser);
    shell.addToToolbar(ToolbarPlace::Loading, action);

    const auto refresh = [&document, chooser, action] {
        chooser->clear();
        for (const Loading& loading : document.brief().loadings) {
            chooser->addItem(QString::fromStdString(loading.name));
        }
        chooser->setCurrentIndex(static_cast<int>(document.activeLoading()));
        action->setVisible(chooser->count() > 1);
    };
    QObject::connect(&document, &Document::changed, chooser, [refresh](const DocumentChange& change) {
        if (change.replaced || change.loading || change.edit.brief.after) {
            refresh();
        }
    });
    QObject::connect(chooser, &QComboBox::activated, &document,
                     [&document](int loading) { document.setActiveLoading(loading); });
    refresh();
}

} // namespace pipewright
