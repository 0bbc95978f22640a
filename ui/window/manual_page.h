#pragma once

#include <QTextBrowser>

namespace pipewright {

/// Shows a page of the built-in manual much as a web browser would.
class ManualPage : public QTextBrowser {
public:
    ManualPage();

    /// `section` is the part of a link after its #.
    void open(const QString& file, const QString& section = {});

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void changeEvent(QEvent* event) override;

private:
    void typeset();

    QString file_;
};

/// The files of the manual, in reading order.
QStringList manualFiles();
QString manualTitle(const QString& file);

} // namespace pipewright
