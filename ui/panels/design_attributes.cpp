#include "design/offers.h"
#include "editing/brief_editing.h"
#include "panels/attributes.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <algorithm>
#include <cmath>

// Where a design has chosen a value, the panels show that one, and typing over it changes the design.
namespace pipewright {
namespace {

// The keys of the choices that are no size. A size's name cannot start with a line break.
constexpr const char* kOmitKey = "\nomit";
constexpr const char* kKeepKey = "\nkeep";
constexpr const char* kRelineKey = "\nreline";
constexpr const char* kSplitKey = "\nsplit";

Attribute& attributeWithKey(std::vector<Attribute>& attributes, std::string_view key) {
    return *std::ranges::find(attributes, key, &Attribute::key);
}

const PipeRule& ruleOfLink(const Scenario& scenario, std::size_t link) {
    return scenario.brief.ruleFor(scenario.network.links[link].id);
}

bool isToBeSized(const ElementView& view, std::size_t link) {
    return ruleOfLink(view.scenario(), link).action != PipeAction::Keep;
}

/// The sizes that stand in for the pipe's own diameter, which those of a parallel pipe do not.
std::vector<const PipeSize*> ownSizes(const ElementView& view, std::size_t link) {
    const PipeDesign* design = view.pipeDesign(link);
    return design && design->choice == PipeChoice::New ? view.sizesOf(link) : std::vector<const PipeSize*>();
}

/// The rule with the default rule's sizes on offer, or the nearest to them in its own catalog.
PipeRule freedRule(const Brief& brief, PipeRule rule) {
    PipeRule usual = brief.pipeDefault;
    setRuleCatalog(brief, usual, rule.catalog);
    rule.sizes = usual.sizes;
    return rule;
}

std::vector<const PipeSize*> wholeCatalog(const Brief& brief, const PipeRule& rule) {
    return offeredSizes(brief, {.action = rule.action, .catalog = rule.catalog});
}

void takeBoreAndRoughness(Link& pipe, const PipeSize& size) {
    pipe.diameter = size.diameter;
    pipe.roughness = size.roughness.value_or(pipe.roughness);
}

/// Lays this size now, and offers no other to later designs.
void fixSize(ElementEdit& edit, std::size_t link, const PipeSize& size) {
    Link& pipe = edit.scenario.network.links[link];
    PipeRule rule = ruleOfLink(edit.scenario, link);
    const bool isTwin = rule.action == PipeAction::Upgrade;
    if (!isTwin) {
        takeBoreAndRoughness(pipe, size);
    }
    if (edit.design) {
        edit.design->pipes[pipe.id] = {isTwin ? PipeChoice::Parallel : PipeChoice::New, {{size.name, pipe.length}}};
    }
    rule.sizes = {size.name};
    setPipeRule(edit.scenario.brief, pipe.id, rule);
}

PropertyValue readSize(const ElementView& view, std::size_t link) {
    const PipeDesign* design = view.pipeDesign(link);
    if (!design) {
        const PipeRule& rule = ruleOfLink(view.scenario(), link);
        const PipeSize* only = rule.sizes.size() == 1 ? offeredSize(view.brief(), rule, rule.sizes.front()) : nullptr;
        if (rule.action == PipeAction::Upgrade) {
            return kKeepKey;
        }
        return only && only->diameter == view.network().links[link].diameter ? only->name : std::string();
    }
    if (design->segments.empty()) {
        const char* existing = design->choice == PipeChoice::Reline ? kRelineKey : kKeepKey;
        return design->choice == PipeChoice::Omit ? kOmitKey : existing;
    }
    return design->segments.size() > 1 ? kSplitKey : design->segments.front().size;
}

std::vector<NamedChoice> sizeChoices(const ElementView& view, std::size_t link) {
    const PipeRule& rule = ruleOfLink(view.scenario(), link);
    std::vector<NamedChoice> choices;
    if (const PipeDesign* design = view.pipeDesign(link); design && design->segments.size() > 1) {
        QStringList names;
        for (const Segment& segment : design->segments) {
            names += toQt(segment.size);
        }
        choices.push_back({kSplitKey, names.join(" + ")});
    }
    if (view.hasDesign() && rule.action == PipeAction::Optional) {
        choices.push_back({kOmitKey, Attribute::tr("Left out")});
    }
    if (rule.action == PipeAction::Upgrade) {
        choices.push_back({kKeepKey, Attribute::tr("As it is")});
    }
    if (offersChoice(rule, PipeChoice::Reline)) {
        choices.push_back({kRelineKey, Attribute::tr("Relined")});
    }
    for (const PipeSize* size : wholeCatalog(view.brief(), rule)) {
        const bool isTwin = rule.action == PipeAction::Upgrade;
        choices.push_back({size->name, isTwin ? Attribute::tr("Parallel %1").arg(toQt(size->name)) : toQt(size->name)});
    }
    return choices;
}

void writeSize(ElementEdit& edit, std::size_t link, const PropertyValue& value) {
    const auto& key = std::get<std::string>(value);
    const PipeRule& rule = ruleOfLink(edit.scenario, link);
    const std::string& pipe = edit.scenario.network.links[link].id;
    if (key == kSplitKey || rule.action == PipeAction::Keep) {
        return;
    }
    for (const auto& [special, choice] : {std::pair(kOmitKey, PipeChoice::Omit), std::pair(kKeepKey, PipeChoice::Keep),
                                          std::pair(kRelineKey, PipeChoice::Reline)}) {
        if (key == special && edit.design && offersChoice(rule, choice)) {
            edit.design->pipes[pipe] = {choice};
            return;
        }
    }
    const PipeSize* size = offeredSize(edit.scenario.brief, {.catalog = rule.catalog}, key);
    if (!size) {
        refuse(Attribute::tr("That is not on offer for pipe %1.").arg(toQt(pipe)));
    }
    fixSize(edit, link, *size);
}

Attribute sizeAttribute() {
    return {.key = "size",
            .name = Attribute::tr("Size"),
            .help =
                Attribute::tr("What the design lays here. A size that you pick is laid at once, and Design keeps it."),
            .format = {.kind = PropertyKind::Choice},
            .read = readSize,
            .write = writeSize,
            .condition =
                [](const ElementView& view, std::size_t link) {
                    const bool exists = ruleOfLink(view.scenario(), link).action == PipeAction::Upgrade;
                    return isToBeSized(view, link) && (!exists || view.hasDesign());
                },
            .choices = sizeChoices,
            .placeholder = [](const ElementView&, std::size_t) { return Attribute::tr("Not designed"); }};
}

/// A catalog's bore picks that size. Any other takes the pipe out of the design, which could not price it.
void writeDiameter(ElementEdit& edit, std::size_t link, double diameter) {
    Link& pipe = edit.scenario.network.links[link];
    const PipeRule& rule = ruleOfLink(edit.scenario, link);
    if (!edit.design || !offersChoice(rule, PipeChoice::New)) {
        return;
    }
    const double halfADigit = isUsCustomary(edit.scenario.network.settings.flowUnit) ? 0.005 * kMetresPerInch : 5e-5;
    for (const PipeSize* size : wholeCatalog(edit.scenario.brief, rule)) {
        if (std::abs(size->diameter - diameter) <= halfADigit) {
            fixSize(edit, link, *size);
            return;
        }
    }
    if (const auto chosen = edit.design->pipes.extract(pipe.id); chosen && !chosen.mapped().segments.empty()) {
        const PipeSize* size = offeredSize(edit.scenario.brief, rule, chosen.mapped().segments.front().size);
        pipe.roughness = size ? size->roughness.value_or(pipe.roughness) : pipe.roughness;
    }
}

void showDesignedBore(std::vector<Attribute>& attributes) {
    Attribute& diameter = attributeWithKey(attributes, "diameter");
    diameter.read = [own = diameter.read](const ElementView& view, std::size_t link) {
        const std::vector<const PipeSize*> sizes = ownSizes(view, link);
        if (sizes.empty()) {
            return own(view, link);
        }
        return sizes.size() == 1 ? PropertyValue(sizes.front()->diameter) : PropertyValue();
    };
    diameter.placeholder = [](const ElementView&, std::size_t) { return Attribute::tr("Split"); };
    diameter.write = [own = diameter.write](ElementEdit& edit, std::size_t link, const PropertyValue& value) {
        own(edit, link, value);
        writeDiameter(edit, link, std::get<double>(value));
    };

    Attribute& roughness = attributeWithKey(attributes, "roughness");
    const auto ofCatalog = [](const ElementView& view, std::size_t link) {
        const std::vector<const PipeSize*> sizes = ownSizes(view, link);
        return sizes.empty() ? std::nullopt : sizes.front()->roughness;
    };
    roughness.read = [ofCatalog](const ElementView& view, std::size_t link) {
        return ofCatalog(view, link).value_or(view.network().links[link].roughness);
    };
    roughness.lockedBecause = [ofCatalog](const ElementView& view, std::size_t link) {
        return ofCatalog(view, link) ? Attribute::tr("The catalog gives this size's roughness.") : QString();
    };
}

Attribute fixedSizeAttribute() {
    return {
        .key = "size_fixed",
        .name = Attribute::tr("Keep this size"),
        .help = Attribute::tr("Design may lay no other size here."),
        .group = AttributeGroup::Design,
        .format = {.kind = PropertyKind::Flag},
        .read = [](const ElementView& view, std::size_t i) { return ruleOfLink(view.scenario(), i).sizes.size() == 1; },
        .write =
            [](ElementEdit& edit, std::size_t link, const PropertyValue& value) {
                const std::string& pipe = edit.scenario.network.links[link].id;
                PipeRule rule = ruleOfLink(edit.scenario, link);
                if (!std::get<bool>(value)) {
                    rule = freedRule(edit.scenario.brief, rule);
                } else if (edit.design && edit.design->pipes.contains(pipe) &&
                           edit.design->pipes.at(pipe).segments.size() == 1) {
                    rule.sizes = {edit.design->pipes.at(pipe).segments.front().size};
                }
                setPipeRule(edit.scenario.brief, pipe, rule);
            },
        .condition =
            [](const ElementView& view, std::size_t link) {
                const PipeDesign* design = view.pipeDesign(link);
                return ruleOfLink(view.scenario(), link).sizes.size() == 1 || (design && design->segments.size() == 1);
            }};
}

Attribute sizeBoundAttribute(std::string_view key, const QString& name, SizeBound bound) {
    return {
        .key = key,
        .name = name,
        .group = AttributeGroup::Design,
        .format = {.kind = PropertyKind::Choice},
        .write =
            [bound](ElementEdit& edit, std::size_t link, const PropertyValue& value) {
                PipeRule rule = ruleOfLink(edit.scenario, link);
                setSizeBound(edit.scenario.brief, rule, bound, std::get<std::string>(value));
                setPipeRule(edit.scenario.brief, edit.scenario.network.links[link].id, rule);
            },
        .stored = [bound](const Scenario& s, std::size_t i) { return sizeBoundOf(s.brief, ruleOfLink(s, i), bound); },
        .condition = isToBeSized,
        .choices = [](const ElementView& v,
                      std::size_t i) { return sizeBoundChoices(v.brief(), ruleOfLink(v.scenario(), i)); }};
}

/// A designed pipe that is declared to exist does so at the size that it showed.
void keepDesignedBoreOfExisting(Attribute& action) {
    action.write = [own = action.write](ElementEdit& edit, std::size_t link, const PropertyValue& value) {
        const PipeRule before = ruleOfLink(edit.scenario, link);
        own(edit, link, value);
        Link& pipe = edit.scenario.network.links[link];
        if (!edit.design || !offersChoice(before, PipeChoice::New) ||
            offersChoice(ruleOfLink(edit.scenario, link), PipeChoice::New)) {
            return;
        }
        if (const auto chosen = edit.design->pipes.extract(pipe.id); chosen && chosen.mapped().segments.size() == 1) {
            if (const PipeSize* size =
                    offeredSize(edit.scenario.brief, before, chosen.mapped().segments.front().size)) {
                takeBoreAndRoughness(pipe, *size);
            }
        }
    };
}

void addPipeDesignAttributes(std::vector<Attribute>& attributes) {
    showDesignedBore(attributes);
    keepDesignedBoreOfExisting(attributeWithKey(attributes, "action"));
    attributes.insert(std::ranges::find(attributes, "diameter", &Attribute::key), sizeAttribute());
    attributes.insert(std::ranges::find(attributes, "group", &Attribute::key),
                      {sizeBoundAttribute("smallest_size", Attribute::tr("Smallest size"), SizeBound::Smallest),
                       sizeBoundAttribute("largest_size", Attribute::tr("Largest size"), SizeBound::Largest),
                       fixedSizeAttribute()});
}

/// A design moves the whole reservoir or tank to give it the chosen water level.
void showDesignedLevel(Attribute& elevation) {
    elevation.read = [](const ElementView& view, std::size_t source) {
        const Node& node = view.network().nodes[source];
        const SourceDesign* design = view.sourceDesign(source);
        return design ? design->head - (waterLevel(node) - node.elevation) : node.elevation;
    };
    elevation.write = [own = elevation.write](ElementEdit& edit, std::size_t source, const PropertyValue& value) {
        own(edit, source, value);
        const Node& node = edit.scenario.network.nodes[source];
        if (edit.design && edit.scenario.brief.sources.contains(node.id)) {
            edit.design->sources[node.id].head = waterLevel(node);
        }
    };
}

void addPumpDesignAttributes(std::vector<Attribute>& attributes) {
    for (const char* key : {"head_curve", "power"}) {
        attributeWithKey(attributes, key).lockedBecause = [](const ElementView& view, std::size_t pump) {
            return view.duty(pump) ? Attribute::tr("The design gives this pump a curve through its duty point.")
                                   : QString();
        };
    }
    attributeWithKey(attributes, "power_cost").unit = [](const ElementView& view) {
        return toQt(view.brief().currency) + '/' + unitSymbol(Quantity::Power, view.flowUnit());
    };
    Attribute& energy = attributeWithKey(attributes, "energy_cost");
    energy.unit = [](const ElementView& view) {
        const FlowUnit unit = view.flowUnit();
        return QString("/(%1·%2)").arg(unitSymbol(Quantity::Flow, unit), unitSymbol(Quantity::Head, unit));
    };
    energy.lockedBecause = [](const ElementView& view, std::size_t) {
        return view.brief().economics ? Attribute::tr("It follows from the economics of the brief.") : QString();
    };
    attributeWithKey(attributes, "duty_flow").placeholder = [](const ElementView&, std::size_t) {
        return Attribute::tr("Free");
    };
}

void showInheritedLimit(Attribute& attribute, Limit Limits::*member) {
    attribute.placeholder = [member](const ElementView& view, std::size_t junction) {
        const Limits& limits = view.brief().limits;
        const Node& node = view.network().nodes[junction];
        const bool draws =
            node.emitter > 0 || std::ranges::any_of(node.demands, [](const Demand& each) { return each.base > 0; });
        const Limit elsewhere = member == &Limits::minPressure ? limits.minPressureElsewhere : std::nullopt;
        const Limit general = draws || !limits.demandNodesOnly.value_or(false) ? limits.*member : elsewhere;
        const ValueFormat format{.quantity = Quantity::Pressure, .flowUnit = view.flowUnit()};
        return format.fieldText(general.value_or(std::numeric_limits<double>::infinity()));
    };
}

} // namespace

std::vector<NamedChoice> sizeBoundChoices(const Brief& brief, const PipeRule& rule) {
    std::vector<NamedChoice> choices{{"", Attribute::tr("Any")}};
    for (const PipeSize* size : wholeCatalog(brief, rule)) {
        choices.push_back({size->name, toQt(size->name)});
    }
    return choices;
}

void addDesignAttributes(ElementType type, std::vector<Attribute>& attributes) {
    switch (type) {
    case ElementType::Junction:
        showInheritedLimit(attributeWithKey(attributes, "min_pressure"), &Limits::minPressure);
        showInheritedLimit(attributeWithKey(attributes, "max_pressure"), &Limits::maxPressure);
        break;
    case ElementType::Reservoir:
        showDesignedLevel(attributeWithKey(attributes, "head"));
        break;
    case ElementType::Tank:
        showDesignedLevel(attributeWithKey(attributes, "elevation"));
        break;
    case ElementType::Pipe:
        addPipeDesignAttributes(attributes);
        break;
    case ElementType::Pump:
        addPumpDesignAttributes(attributes);
        break;
    case ElementType::Valve:
        break;
    }
}

} // namespace pipewright
