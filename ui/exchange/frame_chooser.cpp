#include "exchange/frame_chooser.h"

#include "exchange/named_choice.h"
#include "io/gis/gis_library.h"
#include "model/units.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QRegularExpressionValidator>
#include <algorithm>

namespace pipewright {

FrameChooser::FrameChooser(const std::function<void()>& changed, QWidget* parent)
    : QWidget(parent), choice_(namedChoice("coordinates")), code_(new QLineEdit) {
    code_->setPlaceholderText("32633");
    code_->setAccessibleName(tr("EPSG code"));
    code_->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{0,6}"), code_));
    code_->setMaximumWidth(fontMetrics().height() * 5);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(choice_, 1);
    layout->addWidget(code_);
    setFocusProxy(choice_);
    connect(choice_, &QComboBox::activated, this, [this, changed] {
        code_->setVisible(wantsCode());
        if (wantsCode()) {
            code_->setFocus();
        }
        changed();
    });
    connect(code_, &QLineEdit::textEdited, this, changed);
    suggest({}, {});
}

void FrameChooser::suggest(const SourceFrame& frame, const QString& name) {
    frames_ = {{}, {"", 1}, {"", 0.001}, {"", kMetresPerFoot}, {"", kMetresPerInch}, {kLongitudeLatitude}};
    choice_->clear();
    choice_->addItems({tr("Same as the map"), tr("Metres"), tr("Millimetres"), tr("Feet"), tr("Inches"),
                       tr("Longitude and latitude"), tr("EPSG code")});
    auto found = std::ranges::find(frames_, frame);
    if (found == frames_.end()) {
        found = frames_.insert(frames_.begin(), frame);
        choice_->insertItem(0, name.isEmpty() ? tr("As the file says") : name);
    }
    choice_->setCurrentIndex(static_cast<int>(found - frames_.begin()));
    code_->hide();
}

bool FrameChooser::wantsCode() const {
    return choice_->currentIndex() == std::ssize(frames_);
}

SourceFrame FrameChooser::frame() const {
    return wantsCode() ? SourceFrame{"EPSG:" + code_->text().toStdString()} : frames_.at(choice_->currentIndex());
}

} // namespace pipewright
