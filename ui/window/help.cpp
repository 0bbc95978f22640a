#include "window/parts.h"
#include "workbench/actions.h"
#include "workbench/shell.h"

#include <QDesktopServices>
#include <QDir>
#include <QHBoxLayout>
#include <QListWidget>
#include <QMessageBox>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace pipewright {
namespace {

constexpr int kWidestPicture = 720;

/// Shows the manual's Markdown with the spacing that it has on the web.
class PageView : public QTextBrowser {
public:
    PageView() {
        setFrameShape(QFrame::NoFrame);
        setOpenLinks(false);
        document()->setDocumentMargin(24);
    }

    void showPage(const QString& page, const QString& section = {}) {
        setSource(QUrl("qrc:/docs/" + page), QTextDocument::MarkdownResource);
        for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
            if (auto* table = qobject_cast<QTextTable*>(frame)) {
                QTextTableFormat format = table->format();
                format.setBorder(0.5);
                format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
                format.setCellSpacing(0);
                format.setTopMargin(8);
                format.setBottomMargin(8);
                format.setBorderBrush(palette().mid());
                format.setCellPadding(5);
                table->setFormat(format);
            }
        }
        QTextCursor place(document());
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 1) {
                format.setTopMargin(20);
                format.setBottomMargin(6);
                QTextCursor(block).setBlockFormat(format);
                place = block.text().toLower().replace(u' ', u'-') == section ? QTextCursor(block) : place;
            }
        }
        setTextCursor(place);
        verticalScrollBar()->setValue(place.atStart() ? 0 : verticalScrollBar()->value() + cursorRect().top());
    }

    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource) {
            return QTextBrowser::loadResource(type, name);
        }
        const QImage image(name.isRelative() ? ":/docs/" + name.path() : u':' + name.path());
        return image.width() > kWidestPicture ? image.scaledToWidth(kWidestPicture, Qt::SmoothTransformation) : image;
    }
};

class HelpWindow : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(HelpWindow)

public:
    explicit HelpWindow(QWidget* parent) : QWidget(parent, Qt::Window), pages_(new QListWidget), view_(new PageView) {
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

        files_ = QStringList{"tutorial.md", "editor.md"} + QDir(":/docs").entryList({"*.md"});
        files_.removeDuplicates();
        for (const QString& name : std::as_const(files_)) {
            QFile file(":/docs/" + name);
            pages_->addItem(file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readLine()).remove(u'#').trimmed()
                                                           : name);
        }
        connect(pages_, &QListWidget::currentRowChanged, this,
                [this](int page) { view_->showPage(files_.value(page)); });
        connect(view_, &QTextBrowser::anchorClicked, this, &HelpWindow::follow);
    }

    void follow(const QUrl& link) {
        const QString page = link.path().isEmpty() ? files_.value(pages_->currentRow()) : link.fileName();
        if (link.scheme().startsWith("http")) {
            QDesktopServices::openUrl(link);
        } else if (files_.contains(page)) {
            pages_->setCurrentRow(static_cast<int>(files_.indexOf(page)));
            view_->showPage(page, link.fragment());
        }
    }

private:
    QListWidget* pages_;
    PageView* view_;
    QStringList files_;
};

void openManual(Shell& shell, const QString& page) {
    auto* window = static_cast<HelpWindow*>(shell.findChild<QWidget*>("help", Qt::FindDirectChildrenOnly));
    window = window != nullptr ? window : new HelpWindow(&shell);
    window->show();
    window->follow(page);
    window->raise();
    window->activateWindow();
}

} // namespace

void installHelp(Shell& shell) {
    shell.addAction(MenuPlace::Help,
                    makeAction(&shell, {"manual", HelpWindow::tr("&Tutorial and manual"), {Qt::Key_F1}},
                               [&shell] { openManual(shell, "tutorial.md"); }));
    shell.addAction(MenuPlace::Help, makeAction(&shell, {"keys", HelpWindow::tr("&Keys and mouse")},
                                                [&shell] { openManual(shell, "editor.md"); }));
    shell.addAction(MenuPlace::Help, makeAction(&shell, {"about", HelpWindow::tr("&About Pipewright")}, [&shell] {
                        QMessageBox::about(
                            &shell, HelpWindow::tr("About Pipewright"),
                            HelpWindow::tr("Pipewright %1\n\nDesigns water networks at least cost.\nBuilt with Qt %2.")
                                .arg(QCoreApplication::applicationVersion(), qVersion()));
                    }));
}

} // namespace pipewright
