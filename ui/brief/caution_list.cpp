#include "brief/caution_list.h"

#include "document/document.h"
#include "document/selection.h"
#include "panels/verdict_actions.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/remark.h"
#include "workbench/workbench.h"

#include <QBoxLayout>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>

namespace pipewright {

class CautionList::Card : public QWidget {
public:
    explicit Card(Workbench& workbench)
        : workbench_(workbench), heading_(iconButton("warning", tr("Show it on the map"))), text_(new Remark),
          buttons_(new CautionButtons(workbench)) {
        setObjectName("caution");
        heading_->setObjectName("revealCaution");
        heading_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        heading_->setMinimumWidth(1);
        setBold(*heading_);
        text_->setObjectName("cautionText");
        text_->setCursor(Qt::PointingHandCursor);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(6, 2, 6, 6);
        column->setSpacing(3);
        column->addWidget(heading_, 0, Qt::AlignLeft);
        column->addWidget(text_);
        column->addWidget(buttons_);
        connect(heading_, &QToolButton::clicked, this, [this] { reveal(); });
    }

    void describe(const Caution& caution) {
        caution_ = caution;
        const QString title = toQt(cautionTitle(caution.kind));
        heading_->setText(caution.accepted ? tr("%1, accepted").arg(title) : title);
        heading_->setAccessibleName(heading_->text());
        heading_->setIcon(icon(caution.accepted ? "information" : "warning"));
        text_->say(caution.accepted ? Tone::Muted : Tone::Normal, toQt(caution.text));
        buttons_->offerFor(caution);
        update();
    }

protected:
    void mousePressEvent(QMouseEvent* event) override {
        if (event->button() == Qt::LeftButton) {
            reveal();
        }
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QColor colour = caution_.accepted ? toneColour(Tone::Muted, palette()) : QColor(0xe6, 0x9f, 0x00);
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        colour.setAlpha(150);
        painter.setPen(colour);
        colour.setAlpha(caution_.accepted ? 0 : 30);
        painter.setBrush(colour);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    }

private:
    void reveal() {
        if (const std::vector<ElementRef> elements = elementsOf(caution_); !elements.empty()) {
            workbench_.document().selection().reveal(elements);
            workbench_.showPanel(this); // The selection would bring the inspector over the buttons.
        }
    }

    Workbench& workbench_;
    Caution caution_;
    QToolButton* heading_;
    Remark* text_;
    CautionButtons* buttons_;
};

CautionList::CautionList(Workbench& workbench) : workbench_(workbench), column_(new QVBoxLayout(this)) {
    column_->setContentsMargins({});
    column_->setSpacing(4);
    hide();
}

void CautionList::list(const std::vector<Caution>& cautions) {
    while (cards_.size() < cautions.size()) {
        column_->addWidget(cards_.emplace_back(new Card(workbench_)));
    }
    for (std::size_t i = 0; i < cards_.size(); ++i) {
        if (i < cautions.size()) {
            cards_[i]->describe(cautions[i]);
        }
        cards_[i]->setVisible(i < cautions.size());
    }
    setVisible(!cautions.empty());
}

} // namespace pipewright
