#include "canvas/painting/theme.h"
#include "widgets/icons.h"
#include "widgets/plain_text.h"
#include "widgets/tones.h"
#include "window/parts.h"
#include "window/project_files.h"
#include "workbench/shell.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QDir>
#include <QLabel>
#include <QPainter>
#include <QScrollArea>

namespace pipewright {
namespace {

/// A title over a line of explanation, all of which can be clicked. With an icon it is a card, and without one a link.
class WelcomeButton : public QAbstractButton {
public:
    WelcomeButton(const QString& title, const QString& detail, const QString& iconName)
        : title_(title), detail_(detail) {
        setAccessibleName(title);
        setAccessibleDescription(detail);
        setIcon(pipewright::icon(iconName));
        setToolTip(plainToolTip(detail));
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    void setElision(Qt::TextElideMode elision) { elision_ = elision; }
    QSize sizeHint() const override { return {300, 2 * fontMetrics().height() + (icon().isNull() ? 18 : 34)}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const bool isCard = !icon().isNull();
        const bool isLit = underMouse() || (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange));
        const QColor tint = withAlpha(palette().color(QPalette::Highlight), isDown() ? 50 : 24);
        const QBrush resting = isCard ? palette().window() : Qt::NoBrush;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(isCard ? QPen(palette().color(isLit ? QPalette::Highlight : QPalette::Mid)) : Qt::NoPen);
        painter.setBrush(isLit ? QBrush(tint) : resting);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
        icon().paint(&painter, 16, (height() - 26) / 2, 26, 26);

        const int line = fontMetrics().height() + 1;
        QRect words(isCard ? 56 : 10, height() / 2 - line, width() - (isCard ? 64 : 20), line);
        painter.setPen(palette().color(isCard ? QPalette::Text : QPalette::Link));
        QFont strong = font();
        strong.setBold(isCard);
        painter.setFont(strong);
        painter.drawText(words, painter.fontMetrics().elidedText(title_, Qt::ElideRight, words.width()));
        words.translate(0, line + 1);
        painter.setFont(font());
        painter.setPen(toneColour(Tone::Muted, palette()));
        painter.drawText(words, fontMetrics().elidedText(detail_, elision_, words.width()));
    }

private:
    QString title_;
    QString detail_;
    Qt::TextElideMode elision_ = Qt::ElideRight;
};

QLabel* sizedLabel(const QString& text, double scale, QFont::Weight weight) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setPointSizeF(font.pointSizeF() * scale);
    font.setWeight(weight);
    label->setFont(font);
    return label;
}

class WelcomeView : public QScrollArea {
    Q_DECLARE_TR_FUNCTIONS(WelcomeView)

public:
    WelcomeView(ProjectFiles& files, QWidget* parent) : QScrollArea(parent), files_(files) {
        setObjectName("welcome");
        setFrameShape(QFrame::NoFrame);
        setBackgroundRole(QPalette::Base);
        setWidgetResizable(true);
        hide();
    }

    void refresh() {
        auto* sheet = new QWidget;
        sheet->setMaximumWidth(960);
        auto* column = new QVBoxLayout(sheet);
        column->setSpacing(22);
        column->addStretch(1);
        column->addLayout(masthead());
        addLostWork(*column);
        column->addLayout(starts());
        auto* lists = new QHBoxLayout;
        lists->setSpacing(14);
        lists->addLayout(recent(), 1);
        lists->addLayout(examples(), 2);
        column->addLayout(lists);
        column->addStretch(2);

        auto* page = new QWidget;
        auto* centred = new QHBoxLayout(page);
        centred->addStretch();
        centred->addWidget(sheet, 1);
        centred->addStretch();
        if (QWidget* old = takeWidget()) {
            old->deleteLater(); // One of its buttons may have asked for this.
        }
        setWidget(page);
    }

private:
    WelcomeButton* button(const QString& name, const QString& title, const QString& detail, const QString& iconName,
                          std::function<void()> run) {
        auto* made = new WelcomeButton(title, detail, iconName);
        made->setObjectName(name);
        connect(made, &QAbstractButton::clicked, this, std::move(run));
        return made;
    }

    static QLayout* masthead() {
        auto* logo = new QLabel;
        logo->setPixmap(icon("pipewright").pixmap(64));
        auto* words = new QVBoxLayout;
        words->setSpacing(2);
        words->addWidget(sizedLabel("Pipewright", 2.3, QFont::Bold));
        words->addWidget(sizedLabel(tr("Sketch a water network, and get the cheapest pipes that make it work."), 1.1,
                                    QFont::Normal));
        auto* row = new QHBoxLayout;
        row->setSpacing(14);
        row->addWidget(logo);
        row->addLayout(words, 1);
        return row;
    }

    void addLostWork(QBoxLayout& column) {
        for (const LostWork& work : files_.autosave().findLostWork()) {
            const QString when = QLocale().toString(work.time, QLocale::ShortFormat);
            auto* row = new QHBoxLayout;
            row->setSpacing(14);
            row->addWidget(
                button("recover", tr("Recover %1").arg(work.name()),
                       tr("Pipewright was not closed properly. It kept your unsaved work from %1.").arg(when), "undo",
                       [this, work] { files_.recover(work); }),
                3);
            row->addWidget(button("discardLost", tr("Discard"), tr("Delete it for good"), "close",
                                  [this, work] {
                                      Autosave::discard(work);
                                      refresh();
                                  }),
                           1);
            column.addLayout(row);
        }
    }

    QLayout* starts() {
        auto* row = new QHBoxLayout;
        row->setSpacing(14);
        row->addWidget(button("welcomeNewSi", tr("New in SI units"), tr("Metres and litres a second"), "file-new",
                              [this] { files_.startNew(FlowUnit::Lps); }));
        row->addWidget(button("welcomeNewUs", tr("New in US units"), tr("Feet, psi and gallons a minute"), "file-new",
                              [this] { files_.startNew(FlowUnit::Gpm); }));
        row->addWidget(button("welcomeOpen", tr("Open…"), tr("A project or an EPANET file"), "file-open",
                              [this] { files_.askToOpen(); }));
        return row;
    }

    static QBoxLayout* listUnder(const QString& title) {
        QLabel* heading = sizedLabel(title, 1.1, QFont::Bold);
        heading->setContentsMargins(10, 0, 0, 6);
        auto* list = new QVBoxLayout;
        list->setSpacing(0);
        list->addWidget(heading);
        return list;
    }

    QLayout* recent() {
        QBoxLayout* list = listUnder(tr("Recent"));
        for (const QString& file : recentFiles().mid(0, 6)) {
            WelcomeButton* entry =
                button("recent", QFileInfo(file).fileName(), QDir::toNativeSeparators(QFileInfo(file).path()), {},
                       [this, file] { files_.open({file}); });
            entry->setElision(Qt::ElideMiddle);
            list->addWidget(entry);
        }
        if (list->count() == 1) {
            QLabel* none =
                plainParagraph(tr("Files that you open will be listed here. You can also drop one on this window."));
            none->setContentsMargins(10, 8, 10, 0);
            none->setForegroundRole(QPalette::PlaceholderText);
            list->addWidget(none);
        }
        list->addStretch();
        return list;
    }

    QLayout* examples() {
        QBoxLayout* list = listUnder(tr("Examples"));
        for (const Example& example : builtInExamples()) {
            list->addWidget(button("example", example.title, example.summary, {},
                                   [this, example] { files_.open({example.file}); }));
        }
        list->addStretch();
        return list;
    }

    ProjectFiles& files_;
};

} // namespace

void installWelcome(Shell& shell, ProjectFiles& files) {
    auto* view = new WelcomeView(files, &shell);
    const auto welcome = [&shell, view] {
        view->refresh();
        shell.showStartPage(view);
    };
    QObject::connect(&files, &ProjectFiles::closed, view, welcome);
    welcome();
}

} // namespace pipewright
