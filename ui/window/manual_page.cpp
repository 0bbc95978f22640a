#include "window/manual_page.h"

#include <QAbstractTextDocumentLayout>
#include <QDir>
#include <QEvent>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

namespace pipewright {
namespace {

constexpr int kWidestPicture = 720;

QDir manualFolder() {
    return {":/docs"};
}

QString manualText(const QString& file) {
    QFile page(manualFolder().filePath(file));
    return page.open(QIODevice::ReadOnly) ? QString::fromUtf8(page.readAll()) : QString();
}

/// The name by which Markdown links know a heading.
QString sectionName(const QString& heading) {
    static const QRegularExpression punctuation(R"([^\w\- ])", QRegularExpression::UseUnicodePropertiesOption);
    return heading.toLower().remove(punctuation).replace(u' ', u'-');
}

void styleTable(QTextTable& table, const QPalette& palette) {
    QTextTableFormat format = table.format();
    format.setBorder(1);
    format.setBorderCollapse(true);
    format.setBorderBrush(palette.mid());
    format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    format.setCellSpacing(0);
    format.setCellPadding(5);
    format.setTopMargin(8);
    format.setBottomMargin(8);
    table.setFormat(format);
    // Qt begins a table that follows code with an empty line, and leaves that heading plain.
    if (QTextCursor first = table.cellAt(0, 0).firstCursorPosition();
        first.block().text().isEmpty() && first != table.cellAt(0, 0).lastCursorPosition()) {
        first.deleteChar();
        first.setBlockFormat({});
        first.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        QTextCharFormat bold;
        bold.setFontWeight(QFont::Bold);
        first.mergeCharFormat(bold);
    }
    for (int column = 0; column < table.columns(); ++column) {
        QTextTableCell heading = table.cellAt(0, column);
        QTextCharFormat shaded = heading.format();
        shaded.setBackground(palette.window());
        heading.setFormat(shaded);
    }
}

void styleBlock(const QTextBlock& block, const QPalette& palette) {
    QTextBlockFormat format = block.blockFormat();
    if (format.headingLevel() > 1) {
        format.setTopMargin(20);
        format.setBottomMargin(6);
    } else if (format.hasProperty(QTextFormat::BlockCodeFence)) {
        format.setBackground(palette.window());
        format.setNonBreakableLines(false);
    } else if (QTextCursor(block).currentTable() == nullptr) {
        format.setTopMargin(block.textList() != nullptr ? 4 : 10);
        format.setBottomMargin(format.topMargin());
        format.setLineHeight(3, QTextBlockFormat::LineDistanceHeight);
    }
    QTextCursor(block).setBlockFormat(format);
}

} // namespace

ManualPage::ManualPage() {
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    document()->setDocumentMargin(24);
    document()->setIndentWidth(22);
}

void ManualPage::open(const QString& file, const QString& section) {
    file_ = file;
    typeset();
    double top = 0;
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 1 && sectionName(block.text()) == section) {
            setTextCursor(QTextCursor(block));
            top = document()->documentLayout()->blockBoundingRect(block).top();
            break;
        }
    }
    verticalScrollBar()->setValue(qRound(top));
}

void ManualPage::typeset() {
    setMarkdown(manualText(file_));
    QTextCursor edit(document());
    edit.beginEditBlock();
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            styleTable(*table, palette());
        }
    }
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        styleBlock(block, palette());
    }
    edit.endEditBlock();
    document()->pageCount(); // Finishes the layout, and so gives the scroll bar its range.
}

QVariant ManualPage::loadResource(int /*type*/, const QUrl& name) {
    QImage image(manualFolder().filePath(name.path()));
    if (const int pixels = qRound(kWidestPicture * devicePixelRatioF()); image.width() > pixels) {
        image = image.scaledToWidth(pixels, Qt::SmoothTransformation);
    }
    image.setDevicePixelRatio(std::max(1.0, static_cast<double>(image.width()) / kWidestPicture));
    return image;
}

void ManualPage::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    // The document holds the colours of links and tables as they were when it was made.
    if (event->type() == QEvent::PaletteChange && !file_.isEmpty()) {
        const int place = verticalScrollBar()->value();
        typeset();
        verticalScrollBar()->setValue(place);
    }
}

QStringList manualFiles() {
    QStringList files{
        "tutorial.md",          "editor.md",  "data-and-brief.md",   "safety.md",     "variants-and-reports.md",
        "import-and-export.md", "methods.md", "automatic-method.md", "hydraulics.md", "command-line.md",
        "file-formats.md"};
    files += manualFolder().entryList({"*.md"});
    files.removeDuplicates();
    return files;
}

QString manualTitle(const QString& file) {
    return manualText(file).section(u'\n', 0, 0).remove(u'#').trimmed();
}

} // namespace pipewright
