#pragma once

#include "model/diagnostic.h"

#include <QListWidget>

namespace pipewright {

/// Errors and warnings, each with its icon. It takes no room while there are none.
class MessageList : public QListWidget {
    Q_OBJECT

public:
    MessageList(const QString& name, const QString& accessibleName);

    void showMessages(std::vector<Diagnostic> diagnostics);

signals:
    void picked(const pipewright::Diagnostic& diagnostic);

private:
    std::vector<Diagnostic> diagnostics_;
};

} // namespace pipewright
