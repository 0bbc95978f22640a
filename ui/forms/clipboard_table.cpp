#include "forms/clipboard_table.h"

#include "io/tables/table.h"

#include <QRegularExpression>
#include <utility>

namespace pipewright {
namespace {

QString quotedCell(QString cell) {
    static const QRegularExpression needsQuotes("[\t\r\n]|^\"");
    return cell.contains(needsQuotes) ? '"' + cell.replace('"', "\"\"") + '"' : cell;
}

QString unguardedText(const QString& text) {
    return text.startsWith('\'') && looksLikeFormula(text.toStdString()) ? text.mid(1) : text;
}

qsizetype endOfCell(const QString& text, qsizetype at) {
    while (at < text.size() && text[at] != '\t' && text[at] != '\n') {
        ++at;
    }
    return at;
}

/// Where the quote at `at` closes, if it wraps a whole cell. In `12" main` or `"A" road` it is a mere character.
qsizetype closingQuote(const QString& text, qsizetype at) {
    if (at >= text.size() || text[at] != '"') {
        return -1;
    }
    qsizetype quote = text.indexOf('"', at + 1);
    while (quote >= 0 && quote + 1 < text.size() && text[quote + 1] == '"') {
        quote = text.indexOf('"', quote + 2);
    }
    return quote >= 0 && endOfCell(text, quote + 1) == quote + 1 ? quote : -1;
}

} // namespace

QString guardedText(const QString& text) {
    return looksLikeFormula(text.toStdString()) ? '\'' + text : text;
}

QString blockToText(const TextBlock& block) {
    QString text;
    for (const QStringList& row : block) {
        for (qsizetype column = 0; column < row.size(); ++column) {
            text += (column > 0 ? "\t" : "") + quotedCell(row[column]);
        }
        text += '\n';
    }
    return text;
}

TextBlock blockFromText(const QString& text) {
    QString lines = text;
    lines.replace("\r\n", "\n").replace('\r', '\n').remove(QChar::ByteOrderMark).remove(QChar::Null);
    if (!lines.isEmpty() && !lines.endsWith('\n')) {
        lines += '\n';
    }
    TextBlock block;
    QStringList row;
    for (qsizetype at = 0; at < lines.size();) {
        const qsizetype quote = closingQuote(lines, at);
        const qsizetype end = quote >= 0 ? quote + 1 : endOfCell(lines, at);
        row += unguardedText(quote >= 0 ? lines.mid(at + 1, quote - at - 1).replace("\"\"", "\"")
                                        : lines.mid(at, end - at));
        if (lines[end] == '\n') {
            block.append(std::exchange(row, {}));
        }
        at = end + 1;
    }
    return block;
}

} // namespace pipewright
