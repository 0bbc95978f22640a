#include "io/epanet/controls.h"

#include "io/epanet/kept.h"
#include "io/epanet/layout.h"
#include "io/names.h"
#include "model/units.h"

#include <fmt/core.h>

namespace pipewright {
namespace {

void readTrigger(InpCursor& line, Control& control, const ControlContext& context) {
    if (line.is(4, "TIME") || line.is(4, "CLOCKTIME")) {
        control.trigger = line.is(4, "TIME") ? ControlTrigger::Time : ControlTrigger::ClockTime;
        control.time = line.wholeTime(5, "time");
        control.time = control.trigger == ControlTrigger::ClockTime ? control.time % kSecondsPerDay : control.time;
        return;
    }
    if (line.size() < 7) {
        line.error("a control ends in IF NODE id ABOVE value, IF NODE id BELOW value, AT TIME t or AT CLOCKTIME t");
        return;
    }
    control.node = line[5];
    control.trigger = line.is(6, "ABOVE") ? ControlTrigger::Above : ControlTrigger::Below;
    const Node* node = context.requireNode(line, 5);
    if (!line.is(6, "ABOVE") && !line.is(6, "BELOW")) {
        line.badWord(6, "condition", "ABOVE or BELOW");
    } else if (node != nullptr) {
        control.level = context.units.level(*node).read(line.number(7, "level"));
    }
}

Control readControl(InpCursor& line, const ControlContext& context) {
    if (line.size() < 6) {
        line.error("a control reads like LINK P1 CLOSED IF NODE T1 ABOVE 4, or LINK P1 OPEN AT TIME 6:00");
        return {};
    }
    Control control{.action = readLinkAction(line, 1, 2, context), .enabled = !line.is(line.size() - 1, "DISABLED")};
    readTrigger(line, control, context);
    appendComments(line, control.comment);
    return control;
}

std::string controlValueText(const LinkAction& action, const ControlContext& context) {
    const Link* link = context.link(action.link);
    // The language has no ACTIVE here; giving a valve its setting again makes it so.
    if (action.setting || (action.status == LinkStatus::Active && link != nullptr && link->type == LinkType::Valve &&
                           link->valve.type != ValveType::Gpv)) {
        return context.settingUnit(action.link).write(action.setting ? *action.setting : link->valve.setting);
    }
    return action.status == LinkStatus::Closed ? "CLOSED" : "OPEN";
}

std::string triggerText(const Control& control, const ControlContext& context) {
    if (control.trigger == ControlTrigger::Time || control.trigger == ControlTrigger::ClockTime) {
        return fmt::format("AT {} {}", control.trigger == ControlTrigger::Time ? "TIME" : "CLOCKTIME",
                           inpTimeText(static_cast<double>(control.time)));
    }
    const Node* node = context.node(control.node);
    const InpUnit unit = node != nullptr ? context.units.level(*node) : context.units.length;
    return fmt::format("IF NODE {} {} {}", inpWord(control.node), upperCase(nameOf(control.trigger)),
                       unit.write(control.level));
}

} // namespace

const Node* ControlContext::node(std::string_view id) const {
    const int position = index.node(id);
    return position == kNone ? nullptr : &network.nodes[position];
}

const Link* ControlContext::link(std::string_view id) const {
    const int position = index.link(id);
    return position == kNone ? nullptr : &network.links[position];
}

const Node* ControlContext::requireNode(InpCursor& line, std::size_t word) const {
    const Node* found = node(line[word]);
    if (found == nullptr) {
        line.error(fmt::format("node {} is not defined", inQuotes(line[word])));
    }
    return found;
}

const Link* ControlContext::requireLink(InpCursor& line, std::size_t word) const {
    const Link* found = link(line[word]);
    if (found == nullptr) {
        line.error(fmt::format("link {} is not defined", inQuotes(line[word])));
    }
    return found;
}

InpUnit ControlContext::settingUnit(std::string_view linkId) const {
    const Link* found = link(linkId);
    return found != nullptr ? units.setting(*found) : InpUnit{};
}

LinkAction readLinkAction(InpCursor& line, std::size_t idWord, std::size_t valueWord, const ControlContext& context) {
    LinkAction action{.link = std::string(line[idWord])};
    const Link* link = context.requireLink(line, idWord);
    if (link == nullptr) {
        return action;
    }
    if (link->type == LinkType::Pipe && link->checkValve) {
        line.error(fmt::format("pipe {} has a check valve, so it cannot be controlled", link->id));
    }
    if (const std::optional<LinkStatus> status = enumNamed<LinkStatus>(line[valueWord])) {
        action.status = *status;
        return action;
    }
    if (!line.asNumber(valueWord)) {
        line.badWord(valueWord, "status", "OPEN, CLOSED or a setting");
        return action;
    }
    const double setting = line.number(valueWord, "setting");
    if (link->type == LinkType::Valve && link->valve.type == ValveType::Gpv) {
        line.error(fmt::format("valve {} is a GPV, so it can be opened or closed but has no setting", link->id));
    } else if (setting < 0 && link->type != LinkType::Valve) {
        line.error("the setting cannot be negative");
    } else if (link->type == LinkType::Pipe) {
        action.status = setting == 0 ? LinkStatus::Closed : LinkStatus::Open;
    } else {
        action.status = LinkStatus::Active;
        action.setting = context.units.setting(*link).read(setting);
    }
    return action;
}

void appendComments(const InpCursor& line, std::string& comment) {
    std::vector<std::string_view> parts = line.commentsAbove();
    parts.push_back(line.comment());
    for (const std::string_view part : parts) {
        if (!part.empty()) {
            comment.append(comment.empty() ? "" : "\n").append(part);
        }
    }
}

void keepAsComments(const InpCursor& line, std::vector<std::string>& kept) {
    std::vector<std::string_view> parts = line.commentsAbove();
    parts.push_back(line.text());
    for (const std::string_view part : parts) {
        if (!part.empty()) {
            kept.push_back(fmt::format(";{}", part));
        }
    }
}

std::string keptComments(const NetworkSettings& settings, std::string_view section) {
    std::string text;
    for (const std::string_view line : keptLinesOf(settings, section)) {
        text += commentLines(line.substr(line.starts_with(';') ? 1 : 0));
    }
    return text;
}

void readControls(InpCursor line, const ControlContext& context, NetworkSettings& settings) {
    settings.controls.clear();
    std::vector<std::string> kept;
    while (line.next()) {
        if (Control control = readControl(line, context); line.failed()) {
            keepAsComments(line, kept);
        } else {
            settings.controls.push_back(std::move(control));
        }
    }
    keepAsComments(line, kept);
    setKeptLines(settings, "CONTROLS", std::move(kept));
}

std::string writeControls(const ControlContext& context) {
    std::string text;
    for (const Control& control : context.network.settings.controls) {
        text += fmt::format("{}LINK {} {} {}{}\n", commentLines(control.comment), inpWord(control.action.link),
                            controlValueText(control.action, context), triggerText(control, context),
                            control.enabled ? "" : " DISABLED");
    }
    return text + keptComments(context.network.settings, "CONTROLS");
}

} // namespace pipewright
