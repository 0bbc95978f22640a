#include "canvas/canvas.h"
#include "document/selection.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "window/parts.h"
#include "workbench/actions.h"
#include "workbench/shell.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace pipewright {
namespace {

/// The elements whose ID is the text, and then those whose ID contains it, whatever the case.
std::vector<ElementRef> elementsMatching(const Network& network, const QString& text) {
    std::vector<ElementRef> exact;
    std::vector<ElementRef> partial;
    const auto search = [&](const auto& elements, ElementKind kind) {
        for (const auto& element : elements) {
            const QString id = QString::fromStdString(element.id);
            if (!text.isEmpty() && id.contains(text, Qt::CaseInsensitive)) {
                (id.size() == text.size() ? exact : partial).push_back({kind, element.id});
            }
        }
    };
    search(network.nodes, ElementKind::Node);
    search(network.links, ElementKind::Link);
    exact.insert(exact.end(), partial.begin(), partial.end());
    return exact;
}

class FindBar : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(FindBar)

public:
    explicit FindBar(Shell& shell) : shell_(shell), field_(new QLineEdit), count_(plainLabel()) {
        field_->setObjectName("findField");
        field_->setPlaceholderText(tr("ID of a node or link"));
        field_->setAccessibleName(field_->placeholderText());
        field_->setMaximumWidth(260);
        QToolButton* close = iconButton("close", tr("Close the search"));
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins(10, 4, 6, 4);
        row->addWidget(plainLabel(tr("Find")));
        row->addWidget(field_);
        row->addWidget(count_, 1);
        row->addWidget(close);
        connect(close, &QToolButton::clicked, this, &FindBar::leave);
        connect(field_, &QLineEdit::textEdited, this, [this] { showMatch(0); });
        connect(field_, &QLineEdit::returnPressed, this, [this] { showMatch(position_ + 1); });
    }

    void begin() {
        shell_.showInCentre(nullptr);
        show();
        field_->selectAll();
        field_->setFocus();
    }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Escape) {
            leave();
        }
    }

private:
    void leave() {
        shell_.canvas().setFocus();
        hide();
    }

    void showMatch(std::size_t position) {
        const QString text = field_->text().trimmed();
        const std::vector<ElementRef> matches = elementsMatching(shell_.document().network(), text);
        if (matches.empty()) {
            count_->setText(text.isEmpty() ? QString() : tr("Nothing has that ID."));
            return;
        }
        position_ = position % matches.size();
        count_->setText(matches.size() == 1
                            ? QString()
                            : tr("%1 of %2. Enter shows the next.").arg(position_ + 1).arg(matches.size()));
        shell_.document().selection().reveal({matches[position_]});
    }

    Shell& shell_;
    QLineEdit* field_;
    QLabel* count_;
    std::size_t position_ = 0;
};

} // namespace

void installFindBar(Shell& shell) {
    auto* bar = new FindBar(shell);
    shell.addCanvasBar(bar);
    bar->hide();
    addCommand(shell, MenuPlace::Edit, {"find", FindBar::tr("&Find by ID…"), {QKeySequence::Find}},
               [bar] { bar->begin(); });
}

} // namespace pipewright
