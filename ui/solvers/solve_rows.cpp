#include "solvers/solve_rows.h"

#include "document/document.h"
#include "document/selection.h"
#include "jobs/live_analysis.h"
#include "model/network_index.h"
#include "study/readings.h"
#include "targets/parameters.h"
#include "widgets/choice_box.h"
#include "widgets/element_names.h"
#include "widgets/field_edit.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"
#include "workbench/workbench.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QToolButton>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

QString headingOf(const Network& network, const std::vector<ElementRef>& elements) {
    const auto& [kind, id] = elements.front();
    const QString first = elementName(
        kind == ElementKind::Node ? typeOf(*findById(network.nodes, id)) : typeOf(*findById(network.links, id)), id);
    return elements.size() == 1 ? first
                                : SolveRow::tr("%1 and %2 more").arg(first, QString::number(elements.size() - 1));
}

QString parameterName(Parameter parameter) {
    const QStringList names{SolveRow::tr("Diameter"),   SolveRow::tr("Length"),      SolveRow::tr("Roughness"),
                            SolveRow::tr("Minor loss"), SolveRow::tr("Speed"),       SolveRow::tr("Head"),
                            SolveRow::tr("Power"),      SolveRow::tr("Water level"), SolveRow::tr("Setting"),
                            SolveRow::tr("Demand")};
    return names[static_cast<int>(parameter)];
}

QString quantityName(TargetQuantity quantity) {
    const QStringList names{SolveRow::tr("Head"), SolveRow::tr("Pressure"), SolveRow::tr("Flow"),
                            SolveRow::tr("Velocity")};
    return names[static_cast<int>(quantity)];
}

std::optional<double> presentValue(const Evaluation& evaluation, std::size_t loading, TargetQuantity quantity,
                                   const std::string& id) {
    if (loading >= evaluation.verification.loadings.size()) {
        return std::nullopt;
    }
    const Readings readings(*evaluation.scenario, evaluation.verification, loading);
    switch (quantity) {
    case TargetQuantity::Head:
        return readings.head(readings.index().node(id));
    case TargetQuantity::Pressure:
        return readings.pressure(readings.index().node(id));
    case TargetQuantity::Flow:
        return readings.flow(readings.index().link(id));
    case TargetQuantity::Velocity:
        break;
    }
    return readings.velocity(readings.index().link(id));
}

} // namespace

std::vector<Parameter> sharedParameters(const Network& network, const std::vector<ElementRef>& elements) {
    const NetworkIndex index(network);
    std::vector<Parameter> shared;
    for (int i = 0; i <= static_cast<int>(Parameter::Demand) && !elements.empty(); ++i) {
        const auto parameter = static_cast<Parameter>(i);
        const auto hasIt = [&](const ElementRef& element) {
            return element.kind == kindOf(parameter) &&
                   (element.kind == ElementKind::Node ? hasParameter(network.nodes[index.node(element.id)], parameter)
                                                      : hasParameter(network.links[index.link(element.id)], parameter));
        };
        if (std::ranges::all_of(elements, hasIt)) {
            shared.push_back(parameter);
        }
    }
    return shared;
}

SolveRow::SolveRow(Workbench& workbench, std::vector<ElementRef> elements)
    : workbench_(workbench), grid_(new QGridLayout(this)), elements_(std::move(elements)) {
    setFrameShape(QFrame::StyledPanel);
    QLabel* heading = plainLabel(headingOf(workbench.document().network(), elements_));
    heading->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QToolButton* reveal = iconButton("fit", tr("Show on the map"));
    QToolButton* remove = iconButton("close", tr("Remove"));
    remove->setObjectName("removeSolveRow");
    grid_->setContentsMargins(6, 2, 6, 6);
    grid_->setSpacing(4);
    grid_->setColumnStretch(0, 1);
    grid_->setColumnStretch(1, 1);
    grid_->addWidget(sideBySide({heading, reveal, remove}, heading), 0, 0, 1, 2);
    connect(reveal, &QToolButton::clicked, this, [this] { workbench_.document().selection().reveal(elements_); });
    connect(remove, &QToolButton::clicked, this, &SolveRow::removeRequested);
}

TargetRow::TargetRow(Workbench& workbench, const ElementRef& element)
    : SolveRow(workbench, {element}), quantity_(new ChoiceBox), field_(new FieldEdit), loading_(new ChoiceBox) {
    if (element.kind == ElementKind::Node) {
        quantities_ = {TargetQuantity::Pressure, TargetQuantity::Head};
    } else if (findById(workbench.document().network().links, element.id)->type == LinkType::Pump) {
        quantities_ = {TargetQuantity::Flow};
    } else {
        quantities_ = {TargetQuantity::Flow, TargetQuantity::Velocity};
    }
    for (const TargetQuantity each : quantities_) {
        quantity_->addItem(quantityName(each));
    }
    quantity_->setObjectName("targetQuantity");
    quantity_->setAccessibleName(tr("Quantity"));
    field_->setObjectName("targetValue");
    field_->setAccessibleName(tr("Target value"));
    loading_->setObjectName("targetLoading");
    loading_->setAccessibleName(tr("Loading"));
    grid_->addWidget(quantity_, 1, 0);
    grid_->addWidget(field_, 1, 1);
    grid_->addWidget(loading_, 2, 0, 1, 2);
    auto* error = new Remark(Tone::Error);
    grid_->addWidget(error, 3, 0, 1, 2);
    setFocusProxy(field_);
    refresh();
    loading_->setCurrentIndex(static_cast<int>(workbench.document().activeLoading()));
    takePresentValue();

    connect(quantity_, &QComboBox::activated, this, [this] {
        takePresentValue();
        emit edited();
    });
    connect(field_, &FieldEdit::textCommitted, this, &TargetRow::enter);
    connect(field_, &FieldEdit::errorChanged, error, qOverload<const QString&>(&Remark::say));
    connect(loading_, &QComboBox::activated, this, &SolveRow::edited);
}

TargetQuantity TargetRow::quantity() const {
    return quantities_[quantity_->currentIndex()];
}

ValueFormat TargetRow::format() const {
    return {.quantity = quantityOf(quantity()), .flowUnit = workbench_.document().flowUnit()};
}

void TargetRow::enter(const QString& text) {
    field_->setError(refusalOf([&] {
        value_ = numberIn(format().parse(text));
        refresh();
        emit edited();
    }));
}

void TargetRow::refresh() {
    field_->setSuffix(format().unitText());
    field_->showText(format().fullText(numberOrBlank(value_)));
    QStringList names;
    for (const Loading& loading : workbench_.document().brief().loadings) {
        names.push_back(toQt(loading.name));
    }
    const QString chosen = loading_->currentText();
    loading_->setNames(names);
    loading_->setCurrentIndex(std::max(loading_->findText(chosen), 0));
    loading_->setVisible(names.size() > 1);
}

void TargetRow::takePresentValue() {
    const std::shared_ptr<const Evaluation> evaluation = workbench_.analysis().current();
    const std::size_t loading = std::max(loading_->currentIndex(), 0);
    value_ = evaluation ? presentValue(*evaluation, loading, quantity(), elements().front().id) : std::nullopt;
    if (value_) {
        const Unit unit = unitOf(quantityOf(quantity()), workbench_.document().flowUnit());
        const double steps = unit.factor * std::pow(10, unit.decimals);
        value_ = std::round(*value_ * steps) / steps;
    }
    refresh();
    field_->selectAll();
}

Target TargetRow::target() const {
    return {quantity(), elements().front().id, value_.value_or(0),
            loading_->count() > 1 ? loading_->currentText().toStdString() : ""};
}

UnknownRow::UnknownRow(Workbench& workbench, const std::vector<ElementRef>& elements)
    : SolveRow(workbench, elements), parameters_(sharedParameters(workbench.document().network(), elements)),
      parameter_(new ChoiceBox), asFactor_(new QCheckBox(tr("As a factor on present values"))), value_(plainLabel()) {
    for (const Parameter parameter : parameters_) {
        parameter_->addItem(parameterName(parameter));
    }
    parameter_->setObjectName("unknownParameter");
    parameter_->setAccessibleName(tr("Parameter"));
    asFactor_->setObjectName("unknownAsFactor");
    asFactor_->setToolTip(tr("Without this, all the elements get one common value"));
    value_->setObjectName("unknownValue");
    value_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    value_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    value_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setBold(*value_);
    grid_->addWidget(parameter_, 1, 0);
    grid_->addWidget(value_, 1, 1);
    grid_->addWidget(asFactor_, 2, 0, 1, 2);
    asFactor_->setVisible(elements.size() > 1);
    setFocusProxy(parameter_);
    connect(parameter_, &QComboBox::activated, this, &SolveRow::edited);
    connect(asFactor_, &QCheckBox::toggled, this, &SolveRow::edited);
}

Unknown UnknownRow::unknown() const {
    Unknown unknown{.parameter = parameters_[parameter_->currentIndex()], .asFactor = asFactor_->isChecked()};
    std::ranges::transform(elements(), std::back_inserter(unknown.elements), &ElementRef::id);
    return unknown;
}

void UnknownRow::showValue(std::optional<double> value) {
    if (!value) {
        value_->setText("?");
        return;
    }
    const Document& document = workbench_.document();
    const Quantity quantity = quantityOf(unknown(), document.network());
    const QString text = quantity == Quantity::Number ? QLocale().toString(*value, 'g', 5)
                                                      : quantityText(*value, quantity, document.flowUnit());
    value_->setText(asFactor_->isChecked() ? tr("× %1").arg(text) : text);
}

} // namespace pipewright
