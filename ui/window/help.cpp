#include "window/manual_page.h"
#include "window/parts.h"
#include "workbench/actions.h"
#include "workbench/shell.h"

#include <QDesktopServices>
#include <QHBoxLayout>
#include <QListWidget>
#include <QMessageBox>

namespace pipewright {
namespace {

class HelpWindow : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(HelpWindow)

public:
    explicit HelpWindow(QWidget* parent) : QWidget(parent, Qt::Window), pages_(new QListWidget), view_(new ManualPage) {
        setObjectName("help");
        setWindowTitle(tr("Pipewright manual"));
        resize(1020, 680);
        pages_->setAccessibleName(tr("Pages"));
        pages_->setFrameShape(QFrame::NoFrame);
        pages_->setFixedWidth(220);
        pages_->setSpacing(3);
        pages_->setWordWrap(true);
        pages_->viewport()->setBackgroundRole(QPalette::Window);
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins(6, 0, 0, 0);
        row->addWidget(pages_);
        row->addWidget(view_, 1);

        for (const QString& file : files_) {
            pages_->addItem(manualTitle(file));
        }
        connect(pages_, &QListWidget::currentRowChanged, this, [this](int page) { view_->open(files_.value(page)); });
        connect(view_, &QTextBrowser::anchorClicked, this, &HelpWindow::follow);
    }

    void open(const QString& page) {
        show();
        follow(page);
        raise();
        activateWindow();
    }

private:
    void follow(const QUrl& link) {
        const QString page = link.path().isEmpty() ? files_.value(pages_->currentRow()) : link.fileName();
        if (link.scheme().startsWith("http")) {
            QDesktopServices::openUrl(link);
        } else if (files_.contains(page)) {
            const QSignalBlocker blocker(pages_);
            pages_->setCurrentRow(static_cast<int>(files_.indexOf(page)));
            view_->open(page, link.fragment());
        }
    }

    QListWidget* pages_;
    ManualPage* view_;
    const QStringList files_ = manualFiles();
};

void showAbout(QWidget& window) {
    QMessageBox::about(&window, HelpWindow::tr("About Pipewright"),
                       HelpWindow::tr("Pipewright %1\n\nDesigns water networks at least cost.\nBuilt with Qt %2.")
                           .arg(QCoreApplication::applicationVersion(), qVersion()));
}

} // namespace

void installHelp(Shell& shell) {
    auto* help = new HelpWindow(&shell);
    addCommand(shell, MenuPlace::Help, {"manual", HelpWindow::tr("&Tutorial and manual"), {Qt::Key_F1}},
               [help] { help->open("tutorial.md"); });
    addCommand(shell, MenuPlace::Help, {"keys", HelpWindow::tr("&Keys and mouse")},
               [help] { help->open("editor.md"); });
    addCommand(shell, MenuPlace::Help, {"about", HelpWindow::tr("&About Pipewright")}, [&shell] { showAbout(shell); });
}

} // namespace pipewright
