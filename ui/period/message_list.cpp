#include "period/message_list.h"

#include "widgets/icons.h"
#include "widgets/number_text.h"

namespace pipewright {

MessageList::MessageList(const QString& name, const QString& accessibleName) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setWordWrap(true);
    setIconSize({16, 16});
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    setResizeMode(Adjust);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    hide();
    const auto pick = [this](const QModelIndex& index) { emit picked(Diagnostic(diagnostics_[index.row()])); };
    connect(this, &QListWidget::clicked, this, pick);
    connect(this, &QListWidget::activated, this, pick);
}

void MessageList::showMessages(std::vector<Diagnostic> diagnostics) {
    constexpr std::size_t kMostListed = 200;
    diagnostics.resize(std::min(diagnostics.size(), kMostListed));
    diagnostics_ = std::move(diagnostics);
    clear();
    for (const Diagnostic& diagnostic : diagnostics_) {
        const QString message = toQt(diagnostic.message);
        addItem(
            new QListWidgetItem(icon(diagnostic.severity == Severity::Error ? "error" : "warning"),
                                diagnostic.line > 0 ? tr("Line %1: %2").arg(diagnostic.line).arg(message) : message));
    }
    setVisible(!diagnostics_.empty());
}

} // namespace pipewright
