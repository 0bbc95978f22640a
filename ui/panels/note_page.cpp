#include "panels/note_page.h"

#include "document/document.h"
#include "widgets/lines_edit.h"
#include "widgets/number_text.h"
#include "widgets/remark.h"

#include <QVBoxLayout>
#include <algorithm>
#include <set>

namespace pipewright {

NotePage::NotePage(Document& document) : document_(document), field_(new LinesEdit), hint_(new Remark) {
    constexpr int kLines = 6;
    field_->setObjectName("noteText");
    field_->setAccessibleName(tr("Text of the note"));
    field_->setFixedHeight(kLines * fontMetrics().lineSpacing());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(field_);
    layout->addWidget(hint_);
    connect(field_, &LinesEdit::textCommitted, this, &NotePage::enter);
}

void NotePage::showNotes(const std::vector<ElementRef>& elements) {
    // New results also bring us here, and must not wipe out an error.
    if (elements != elements_) {
        elements_ = elements;
        showHint();
    }
    std::set<std::string> texts;
    for (const Note& note : document_.network().notes) {
        if (std::ranges::count(elements_, ElementRef{ElementKind::Note, note.id}) > 0) {
            texts.insert(note.text);
        }
    }
    field_->setPlaceholderText(texts.size() > 1 ? tr("Mixed") : QString());
    field_->showText(texts.size() == 1 ? toQt(*texts.begin()) : QString());

    setVisible(!texts.empty());
}

void NotePage::showHint() {
    hint_->say(Tone::Muted, tr("Shift+Enter starts a new line."));
}

void NotePage::enter(const QString& text) {
    if (text.trimmed().isEmpty()) {
        hint_->say(Tone::Error, tr("A note needs some text."));
        return;
    }
    showHint();
    document_.edit(tr("Change a note"), [&](Scenario& scenario) {
        for (Note& note : scenario.network.notes) {
            if (std::ranges::count(elements_, ElementRef{ElementKind::Note, note.id}) > 0) {
                note.text = text.trimmed().toStdString();
            }
        }
    });
}

} // namespace pipewright
