#include "user.h"
#include "window/appearance.h"
#include "window/manual_page.h"

#include <QApplication>
#include <QListWidget>
#include <QTextBlock>
#include <QTextTable>
#include <algorithm>

namespace pipewright {
namespace {

struct Reader : test::User {
    Reader() {
        press("F1");
        REQUIRE(visible("help") != nullptr);
        pages = visible("help")->findChild<QListWidget*>();
        view = visible("help")->findChild<QTextBrowser*>();
    }

    std::vector<QTextCharFormat> formatsOnPage() const {
        std::vector<QTextCharFormat> found;
        for (QTextBlock block = view->document()->begin(); block.isValid(); block = block.next()) {
            for (const QTextLayout::FormatRange& range : block.textFormats()) {
                found.push_back(range.format);
            }
        }
        return found;
    }

    QListWidget* pages = nullptr;
    QTextBrowser* view = nullptr;
};

TEST_CASE_METHOD(Reader, "Help opens on the tutorial, and every picture and link of the manual is built in") {
    CHECK(view->toPlainText().contains("New in SI units"));
    const QStringList files = manualFiles();
    int followed = 0;
    for (int page = 0; page < files.size(); ++page) {
        INFO(files[page].toStdString());
        pages->setCurrentRow(page);
        CHECK_FALSE(view->toPlainText().isEmpty());
        for (const QTextCharFormat& format : formatsOnPage()) {
            const QUrl link(format.anchorHref());
            INFO(format.anchorHref().toStdString());
            if (format.isImageFormat()) {
                const QVariant image = view->loadResource(QTextDocument::ImageResource, format.toImageFormat().name());
                CHECK_FALSE(image.value<QImage>().isNull());
            } else if (!link.isEmpty() && link.isRelative()) {
                pages->setCurrentRow(page);
                emit view->anchorClicked(link);
                CHECK(files[pages->currentRow()] == (link.path().isEmpty() ? files[page] : link.path()));
                CHECK((view->textCursor().blockFormat().headingLevel() > 1) == link.hasFragment());
                CHECK(view->viewport()->rect().contains(view->cursorRect().center()));
                ++followed;
            }
        }
    }
    CHECK(followed > 10);
}

TEST_CASE_METHOD(Reader, "Every table starts with a heading of one line, also after a block of code") {
    for (int page = 0; page < pages->count(); ++page) {
        pages->setCurrentRow(page);
        for (QTextFrame* frame : view->document()->rootFrame()->childFrames()) {
            const QTextTableCell first = qobject_cast<QTextTable*>(frame)->cellAt(0, 0);
            CHECK(first.firstCursorPosition().blockNumber() == first.lastCursorPosition().blockNumber());
        }
    }
}

TEST_CASE_METHOD(Reader, "An open page follows a change of palette") {
    const QPalette usual = QApplication::palette();
    for (const Appearance appearance : {Appearance::Dark, Appearance::Light}) {
        chooseAppearance(appearance);
        QApplication::processEvents();
        const std::vector<QTextCharFormat> formats = formatsOnPage();
        const auto link =
            std::ranges::find_if(formats, [](const QTextCharFormat& format) { return !format.anchorHref().isEmpty(); });
        REQUIRE(link != formats.end());
        CHECK(link->foreground().color() == QApplication::palette().color(QPalette::Link));
    }
    QApplication::setPalette(usual);
}

} // namespace
} // namespace pipewright
