#pragma once

#include "jobs/jobs.h"
#include "model/diagnostic.h"
#include "model/network.h"
#include "widgets/typing_watch.h"

#include <QTimer>
#include <QWidget>

class QPlainTextEdit;
class QPushButton;

namespace pipewright {

class Document;
class MessageList;
class Remark;

/// The simple controls or the rules, as text in EPANET's language. Errors are marked as one types.
/// Text without errors enters the document on turning to anything else; text with errors stays here until it is mended.
class ControlEditor : public QWidget {
    Q_OBJECT

public:
    struct Language {
        QString key;
        QString title;
        QString undoText;
        QString example;
        std::string (*write)(const Network& network);
        /// Reads the text in the terms of `network`, and stores what it says in `settings`.
        std::vector<Diagnostic> (*read)(const std::string& text, const Network& network, NetworkSettings& settings);
    };

    ControlEditor(Document& document, Language language);

private:
    void load();
    void noteTyping();
    void check();
    void apply();
    void mark(std::vector<Diagnostic> diagnostics);
    void goTo(int line);
    void setPending(bool pending);

    Document& document_;
    Language language_;
    QPlainTextEdit* text_;
    Remark* state_;
    QPushButton* apply_;
    QPushButton* discard_;
    MessageList* messages_;
    TypingWatch watch_;
    QTimer pause_;
    Job checker_;
    bool pending_ = false;          // Something has been typed that the document does not have.
    std::optional<QString> loaded_; // The document's own text when it last agreed with what is shown.
};

/// The two editors side by side.
QWidget* makeControlsPanel(Document& document);

} // namespace pipewright
