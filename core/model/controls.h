#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace pipewright {

using Seconds = std::int64_t;

enum class LinkStatus { Open, Closed, Active };

/// Gives a link a status, or else a pump speed or valve setting.
struct LinkAction {
    std::string link;
    LinkStatus status = LinkStatus::Open;
    std::optional<double> setting;
    bool operator==(const LinkAction&) const = default;
};

enum class ControlTrigger { Above, Below, Time, ClockTime };

struct Control {
    LinkAction action;
    ControlTrigger trigger = ControlTrigger::Time;
    std::string node;
    double level = 0; // Metres above the node's elevation.
    Seconds time = 0;
    bool enabled = true;
    std::string comment;
    bool operator==(const Control&) const = default;
};

enum class RuleObject { Node, Link, System };
enum class RuleVariable { Demand, Head, Level, Pressure, Flow, Status, Setting, Time, ClockTime, FillTime, DrainTime };
enum class Relation { Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual };

struct Premise {
    bool joinedByOr = false;
    RuleObject object = RuleObject::System;
    std::string id;
    RuleVariable variable = RuleVariable::Time;
    Relation relation = Relation::Equal;
    double value = 0; // SI, with pressures as metres of head.
    LinkStatus status = LinkStatus::Open;
    bool operator==(const Premise&) const = default;
};

struct Rule {
    std::string id;
    std::vector<Premise> premises;
    std::vector<LinkAction> thenActions;
    std::vector<LinkAction> elseActions;
    double priority = 0;
    bool enabled = true;
    std::string comment;
    bool operator==(const Rule&) const = default;
};

} // namespace pipewright
