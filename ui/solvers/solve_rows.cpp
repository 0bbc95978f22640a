#include "solvers/solve_rows.h"

#include "document/document.h"
#include "document/selection.h"
#include "hydraulics/head_loss.h"
#include "jobs/live_analysis.h"
#include "model/network_index.h"
#include "targets/parameters.h"
#include "widgets/choice_box.h"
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

QString kindName(const Network& network, const ElementRef& element) {
    if (element.kind == ElementKind::Node) {
        const QStringList names{SolveRow::tr("Junction"), SolveRow::tr("Reservoir"), SolveRow::tr("Tank")};
        return names[static_cast<int>(findById(network.nodes, element.id)->type)];
    }
    const QStringList names{SolveRow::tr("Pipe"), SolveRow::tr("Pump"), SolveRow::tr("Valve")};
    return names[static_cast<int>(findById(network.links, element.id)->type)];
}

QString headingOf(const Network& network, const std::vector<ElementRef>& elements) {
    const QString first = kindName(network, elements.front()) + ' ' + toQt(elements.front().id);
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

/// What the canvas shows at the target, if it has been solved.
std::optional<double> shownValue(LiveAnalysis& analysis, TargetQuantity quantity, const std::string& id) {
    const HydraulicState* state = analysis.state();
    if (state == nullptr) {
        return std::nullopt;
    }
    const std::shared_ptr<const Evaluation> evaluation = analysis.current();
    const Network& network = evaluation->verification.built.network;
    const NetworkIndex index(network);
    const int position = kindOf(quantity) == ElementKind::Node ? index.node(id) : index.link(id);
    if (position == kNone) {
        return std::nullopt;
    }
    if (kindOf(quantity) == ElementKind::Node) {
        const double datum = quantity == TargetQuantity::Pressure ? network.nodes[position].elevation : 0;
        return state->heads[position] ? std::optional(*state->heads[position] - datum) : std::nullopt;
    }
    const double flow = state->flows[position];
    return quantity == TargetQuantity::Flow ? flow : std::abs(flow) / boreArea(network.links[position].diameter);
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
    std::optional<double> value = shownValue(workbench_.analysis(), quantity(), elements().front().id);
    if (value) {
        const Unit unit = unitOf(quantityOf(quantity()), workbench_.document().flowUnit());
        const double steps = unit.factor * std::pow(10, unit.decimals);
        value = std::round(*value * steps) / steps;
    }
    value_ = value;
    refresh();
    field_->selectAll();
}

std::optional<Target> TargetRow::target() const {
    if (!value_) {
        return std::nullopt;
    }
    return Target{quantity(), elements().front().id, *value_,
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
    QFont bold = value_->font();
    bold.setBold(true);
    value_->setFont(bold);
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
