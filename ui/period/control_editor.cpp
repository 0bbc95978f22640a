#include "period/control_editor.h"

#include "document/document.h"
#include "io/epanet/control_text.h"
#include "period/message_list.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/refresher.h"
#include "widgets/remark.h"
#include "widgets/tones.h"

#include <QBoxLayout>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSplitter>
#include <QTextBlock>

namespace pipewright {

ControlEditor::ControlEditor(Document& document, Language language)
    : document_(document), language_(std::move(language)), text_(new QPlainTextEdit), state_(new Remark(Tone::Error)),
      apply_(new QPushButton(tr("Apply"))), discard_(new QPushButton(tr("Discard"))),
      messages_(new MessageList(language_.key + "Errors", tr("Errors in the text"))),
      watch_(*text_, *this, [this] { apply(); }) {
    text_->setObjectName(language_.key + "Text");
    text_->setAccessibleName(language_.title);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text_->setPlaceholderText(language_.example);
    text_->setTabChangesFocus(true);
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    apply_->setObjectName(language_.key + "Apply");
    discard_->setObjectName(language_.key + "Discard");
    discard_->setFocusPolicy(Qt::TabFocus); // A click must not apply the text by taking the focus from it.
    state_->setWordWrap(false);

    auto* heading = new QHBoxLayout;
    heading->addWidget(plainLabel(language_.title));
    heading->addWidget(state_);
    heading->addStretch();
    heading->addWidget(apply_);
    heading->addWidget(discard_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 4, 6, 4);
    layout->setSpacing(4);
    layout->addLayout(heading);
    layout->addWidget(text_, 3);
    layout->addWidget(messages_, 1);
    setPending(false);

    pause_.setSingleShot(true);
    pause_.setInterval(std::chrono::milliseconds(300));
    connect(&pause_, &QTimer::timeout, this, &ControlEditor::check);
    connect(text_, &QPlainTextEdit::textChanged, this, &ControlEditor::noteTyping);
    connect(apply_, &QPushButton::clicked, this, &ControlEditor::apply);
    connect(discard_, &QPushButton::clicked, this, [this] {
        setPending(false);
        load();
    });
    connect(messages_, &MessageList::picked, this, [this](const Diagnostic& diagnostic) { goTo(diagnostic.line); });
    auto* refresher = new Refresher(this, [this] { load(); });
    connect(&document, &Document::changed, this, [this, refresher](const DocumentChange& change) {
        if (change.replaced) {
            setPending(false);
        }
        refresher->request();
    });
}

void ControlEditor::setPending(bool pending) {
    pending_ = pending;
    apply_->setEnabled(pending);
    discard_->setEnabled(pending);
    if (pending) {
        loaded_.reset();
    } else {
        pause_.stop();
        checker_.abandon();
        mark({});
    }
}

void ControlEditor::load() {
    if (pending_) {
        pause_.start(); // An element that the text names may have come or gone.
    } else if (const QString text = toQt(language_.write(document_.network())); text != loaded_) {
        loaded_ = text;
        const QSignalBlocker blocker(text_);
        text_->setPlainText(text);
    }
}

void ControlEditor::noteTyping() {
    setPending(true);
    checker_.abandon();
    pause_.start();
}

void ControlEditor::check() {
    checker_.start(
        [read = language_.read, text = text_->toPlainText().toStdString(),
         scenario = document_.snapshot()](const JobContext&) {
            NetworkSettings unused;
            return read(text, scenario->network, unused);
        },
        [this](std::vector<Diagnostic> diagnostics) { mark(std::move(diagnostics)); });
}

void ControlEditor::apply() {
    if (!pending_) {
        return;
    }
    NetworkSettings settings = document_.network().settings;
    std::vector<Diagnostic> diagnostics =
        language_.read(text_->toPlainText().toStdString(), document_.network(), settings);
    if (!hasErrors(diagnostics)) {
        document_.edit(language_.undoText, [&](Scenario& scenario) { scenario.network.settings = settings; });
        setPending(false);
        loaded_ = toQt(language_.write(document_.network())); // The text keeps the form in which it was typed.
    }
    mark(std::move(diagnostics));
}

void ControlEditor::mark(std::vector<Diagnostic> diagnostics) {
    QList<QTextEdit::ExtraSelection> marks;
    for (const Diagnostic& diagnostic : diagnostics) {
        const QTextBlock block = text_->document()->findBlockByNumber(diagnostic.line - 1);
        if (!block.isValid()) {
            continue;
        }
        QTextEdit::ExtraSelection selection{QTextCursor(block), {}};
        selection.cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        QColor colour = toneColour(diagnostic.severity == Severity::Error ? Tone::Error : Tone::Warning, palette());
        selection.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        selection.format.setUnderlineColor(colour);
        colour.setAlpha(32);
        selection.format.setBackground(colour);
        marks.push_back(selection);
    }
    text_->setExtraSelections(marks);
    state_->say(hasErrors(diagnostics) ? tr("Not applied") : QString());
    messages_->showMessages(std::move(diagnostics));
}

void ControlEditor::goTo(int line) {
    if (const QTextBlock block = text_->document()->findBlockByNumber(line - 1); block.isValid()) {
        text_->setTextCursor(QTextCursor(block));
        text_->setFocus();
    }
}

QWidget* makeControlsPanel(Document& document) {
    auto* panel = new QSplitter;
    panel->setObjectName("controlsPanel");
    panel->setChildrenCollapsible(false);
    panel->addWidget(new ControlEditor(document, {"controls", ControlEditor::tr("Simple controls"),
                                                  ControlEditor::tr("Edit the controls"),
                                                  "LINK P1 OPEN IF NODE T1 BELOW 2\nLINK P1 CLOSED AT CLOCKTIME 10 PM",
                                                  controlsToText, readControlText}));
    panel->addWidget(new ControlEditor(
        document, {"rules", ControlEditor::tr("Rules"), ControlEditor::tr("Edit the rules"),
                   "RULE 1\nIF TANK T1 LEVEL ABOVE 4\nTHEN PUMP P1 STATUS IS CLOSED", rulesToText, readRuleText}));
    panel->setSizes({1000, 1000});
    return panel;
}

} // namespace pipewright
