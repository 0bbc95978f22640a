#include "widgets/save_dialog.h"

#include <QFileDialog>
#include <QRegularExpression>
#include <algorithm>

namespace pipewright {
namespace {

/// Each with its dot.
QStringList endingsOf(const QString& filter) {
    QStringList endings;
    for (const QRegularExpressionMatch& match : QRegularExpression(R"(\*(\.[\w.]+))").globalMatch(filter)) {
        endings << match.captured(1);
    }
    return endings;
}

} // namespace

QString askForFileToSave(QWidget* parent, const QString& caption, const QString& suggestion, const QString& filter) {
    QFileDialog dialog(parent, caption, suggestion, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    const auto followFilter = [&dialog] { dialog.setDefaultSuffix(endingsOf(dialog.selectedNameFilter()).value(0)); };
    followFilter();
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, followFilter);
    while (dialog.exec() == QDialog::Accepted) {
        QString file = dialog.selectedFiles().value(0);
        const auto isEnding = [&file](const QString& ending) { return file.endsWith(ending, Qt::CaseInsensitive); };
        if (std::ranges::any_of(endingsOf(filter), isEnding)) {
            return file;
        }
        file += '.' + dialog.defaultSuffix();
        if (!QFileInfo::exists(file)) {
            return file;
        }
        dialog.selectFile(file); // It asks before it replaces a file, but has not seen this name yet.
    }
    return {};
}

} // namespace pipewright
