#include "io/epanet/controls.h"
#include "io/epanet/kept.h"
#include "io/epanet/layout.h"
#include "io/names.h"
#include "model/units.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

// In the order of RuleVariable.
constexpr auto kVariableWords = nameList("DEMAND", "HEAD", "LEVEL", "PRESSURE", "FLOW", "STATUS", "SETTING", "TIME",
                                         "CLOCKTIME", "FILLTIME", "DRAINTIME");

bool isTimeOfDayOrRun(RuleVariable variable) {
    return variable == RuleVariable::Time || variable == RuleVariable::ClockTime;
}

InpUnit unitOfPremise(const Premise& premise, const ControlContext& context) {
    switch (premise.variable) {
    case RuleVariable::Demand:
    case RuleVariable::Flow:
        return context.units.flow;
    case RuleVariable::Head:
    case RuleVariable::Level:
        return context.units.length;
    case RuleVariable::Pressure:
        return context.units.pressure;
    case RuleVariable::Setting:
        return context.settingUnit(premise.id);
    default:
        return {kSecondsPerHour};
    }
}

std::optional<RuleObject> objectAt(const InpCursor& line, std::size_t word) {
    const auto isAny = [&](std::initializer_list<std::string_view> keywords) {
        return std::ranges::any_of(keywords, [&](std::string_view keyword) { return line.is(word, keyword); });
    };
    if (isAny({"NODE", "JUNC", "RESER", "TANK"})) {
        return RuleObject::Node;
    }
    if (isAny({"LINK", "PIPE", "PUMP", "VALVE"})) {
        return RuleObject::Link;
    }
    return isAny({"SYSTEM"}) ? std::optional(RuleObject::System) : std::nullopt;
}

std::vector<RuleVariable> variablesOf(RuleObject object, const Node* node) {
    using enum RuleVariable;
    if (object == RuleObject::System) {
        return {Demand, Time, ClockTime};
    }
    if (object == RuleObject::Link) {
        return {Flow, Status, Setting};
    }
    if (node != nullptr && node->type == NodeType::Junction) {
        return {Demand, Head, Level, Pressure};
    }
    return {Demand, Head, Level, Pressure, FillTime, DrainTime};
}

RuleVariable readVariable(InpCursor& line, std::size_t word, const std::vector<RuleVariable>& allowed) {
    std::vector<std::string_view> choices;
    for (const RuleVariable variable : allowed) {
        const std::string_view keyword = kVariableWords.at(static_cast<std::size_t>(variable));
        if (line.is(word, keyword) || (variable == RuleVariable::Head && line.is(word, "GRADE"))) {
            return variable;
        }
        choices.push_back(keyword);
    }
    line.badWord(word, "attribute", joined(choices, " or "));
    return allowed.front();
}

Relation readRelation(InpCursor& line, std::size_t word) {
    if (line.is(word, "IS") || line.is(word, "NOT")) {
        return line.is(word, "IS") ? Relation::Equal : Relation::NotEqual;
    }
    if (line.is(word, "BELOW") || line.is(word, "ABOVE")) {
        return line.is(word, "BELOW") ? Relation::Less : Relation::Greater;
    }
    const std::optional<Relation> relation = enumNamed<Relation>(line[word]);
    if (!relation) {
        line.badWord(word, "relation", "=, <>, <, >, <=, >=, IS, NOT, BELOW or ABOVE");
    }
    return relation.value_or(Relation::Equal);
}

void readPremiseValue(InpCursor& line, std::size_t word, Premise& premise, const ControlContext& context) {
    const std::optional<LinkStatus> status = enumNamed<LinkStatus>(line[word]);
    if (isTimeOfDayOrRun(premise.variable)) {
        premise.value = static_cast<double>(line.wholeTime(word, "time"));
    } else if (premise.variable == RuleVariable::FillTime || premise.variable == RuleVariable::DrainTime) {
        premise.value = line.time(word, "time");
    } else if (status && premise.object == RuleObject::Link) {
        premise.variable = RuleVariable::Status; // To EPANET, SETTING IS OPEN asks the same.
        premise.status = *status;
    } else if (premise.variable == RuleVariable::Status) {
        line.badWord(word, "status", "OPEN, CLOSED or ACTIVE");
    } else {
        premise.value = unitOfPremise(premise, context).read(line.number(word, "value"));
    }
}

Premise readPremise(InpCursor& line, const ControlContext& context) {
    const std::optional<RuleObject> object = objectAt(line, 1);
    if (!object) {
        line.badWord(1, "object", "NODE, JUNCTION, RESERVOIR, TANK, LINK, PIPE, PUMP, VALVE or SYSTEM");
        return {};
    }
    Premise premise{.joinedByOr = line.is(0, "OR"), .object = *object};
    std::size_t word = 2;
    if (object == RuleObject::Link) {
        context.requireLink(line, word);
    }
    const Node* node = object == RuleObject::Node ? context.requireNode(line, word) : nullptr;
    premise.id = object == RuleObject::System ? "" : line[word++];
    premise.variable = readVariable(line, word, variablesOf(*object, node));
    if (!line.failed()) {
        premise.relation = readRelation(line, word + 1);
    }
    if (!line.failed()) {
        readPremiseValue(line, word + 2, premise, context);
    }
    return premise;
}

/// Reads clauses one by one, and keeps each rule whose clauses are all sound and in order.
class RuleReader {
public:
    RuleReader(InpCursor& line, const ControlContext& context, ProblemLog& log)
        : line_(line), context_(context), log_(log) {}

    void readInto(NetworkSettings& settings) {
        while (line_.next()) {
            if (line_.is(0, "RULE")) {
                finishRule();
                startRule();
            } else {
                readClause();
            }
            appendComments(line_, rule_.comment);
            keepAsComments(line_, ruleText_);
            faulty_ = faulty_ || line_.failed();
        }
        finishRule();
        keepAsComments(line_, kept_);
        settings.rules = std::move(rules_);
        setKeptLines(settings, "RULES", std::move(kept_));
    }

private:
    enum class Part { Outside, Heading, If, Then, Else, Tail };

    void startRule() {
        rule_ = {.id = std::string(line_[1])};
        for (std::size_t word = 2; word < line_.size(); ++word) {
            rule_.id.append(" ").append(line_[word]);
        }
        part_ = Part::Heading;
        faulty_ = false;
        headingLine_ = line_.lineNumber();
        if (rule_.id.empty()) {
            line_.error("a rule needs a name, as in RULE 1");
        }
    }

    void finishRule() {
        if (!faulty_ && (part_ == Part::Heading || part_ == Part::If)) {
            log_.error(headingLine_,
                       fmt::format("Rule {} has no {} clause", rule_.id, part_ == Part::Heading ? "IF" : "THEN"));
        }
        if (faulty_ || part_ < Part::Then) {
            kept_.insert(kept_.end(), ruleText_.begin(), ruleText_.end());
        } else {
            rules_.push_back(std::move(rule_));
        }
        ruleText_.clear();
    }

    void readClause() {
        const bool joins = line_.is(0, "AND");
        if ((line_.is(0, "IF") && part_ == Part::Heading) || ((joins || line_.is(0, "OR")) && part_ == Part::If)) {
            part_ = Part::If;
            rule_.premises.push_back(readPremise(line_, context_));
        } else if ((line_.is(0, "THEN") && part_ == Part::If) || (joins && part_ == Part::Then)) {
            part_ = Part::Then;
            readAction(rule_.thenActions);
        } else if ((line_.is(0, "ELSE") && part_ == Part::Then) || (joins && part_ == Part::Else)) {
            part_ = Part::Else;
            readAction(rule_.elseActions);
        } else if (line_.is(0, "PRIO") && part_ >= Part::Then) {
            part_ = Part::Tail;
            rule_.priority = line_.number(1, "priority");
        } else if (line_.is(0, "DISABLED") && part_ >= Part::Then) {
            part_ = Part::Tail;
            rule_.enabled = false;
        } else if (!faulty_) { // After a fault, the clauses that follow would all seem out of place.
            line_.error(fmt::format("{} is out of place. A rule's lines start with RULE, IF, AND or OR, THEN, AND, "
                                    "ELSE, AND and PRIORITY, in this order",
                                    inQuotes(line_[0])));
        }
    }

    void readAction(std::vector<LinkAction>& actions) {
        if (line_.size() == 6 && objectAt(line_, 1) == RuleObject::Link) {
            actions.push_back(readLinkAction(line_, 2, 5, context_));
        } else {
            line_.error("an action reads like PUMP P1 STATUS IS OPEN, or VALVE V1 SETTING IS 30");
        }
    }

    InpCursor& line_;
    const ControlContext& context_;
    ProblemLog& log_;
    std::vector<Rule> rules_;
    std::vector<std::string> kept_;
    Rule rule_;
    std::vector<std::string> ruleText_;
    Part part_ = Part::Outside;
    bool faulty_ = false;
    int headingLine_ = 0;
};

std::string linkText(const std::string& id, const ControlContext& context) {
    const Link* link = context.link(id);
    return fmt::format("{} {}", link != nullptr ? upperCase(nameOf(link->type)) : "LINK", inpWord(id));
}

std::string premiseText(const Premise& premise, const ControlContext& context) {
    std::string object = "SYSTEM";
    if (premise.object == RuleObject::Link) {
        object = linkText(premise.id, context);
    } else if (premise.object == RuleObject::Node) {
        const Node* node = context.node(premise.id);
        object = fmt::format("{} {}", node != nullptr ? upperCase(nameOf(node->type)) : "NODE", inpWord(premise.id));
    }
    std::string_view relation = nameOf(premise.relation);
    std::string value = unitOfPremise(premise, context).write(premise.value);
    if (premise.variable == RuleVariable::Status) {
        relation = premise.relation == Relation::Equal      ? "IS"
                   : premise.relation == Relation::NotEqual ? "NOT"
                                                            : relation;
        value = upperCase(nameOf(premise.status));
    } else if (isTimeOfDayOrRun(premise.variable)) {
        value = inpTimeText(premise.value);
    }
    return fmt::format("{} {} {} {}", object, kVariableWords.at(static_cast<std::size_t>(premise.variable)), relation,
                       value);
}

std::string actionsText(std::string_view keyword, const std::vector<LinkAction>& actions,
                        const ControlContext& context) {
    std::string text;
    for (const LinkAction& action : actions) {
        const std::string change = action.setting
                                       ? "SETTING IS " + context.settingUnit(action.link).write(*action.setting)
                                       : "STATUS IS " + upperCase(nameOf(action.status));
        text += fmt::format("{} {} {}\n", text.empty() ? keyword : "AND", linkText(action.link, context), change);
    }
    return text;
}

} // namespace

void readRules(InpCursor line, const ControlContext& context, NetworkSettings& settings, ProblemLog& log) {
    RuleReader(line, context, log).readInto(settings);
}

std::string writeRules(const ControlContext& context) {
    std::string text;
    for (const Rule& rule : context.network.settings.rules) {
        text += fmt::format("{}{}RULE {}\n", text.empty() ? "" : "\n", commentLines(rule.comment), inpWord(rule.id));
        for (const Premise& premise : rule.premises) {
            const char* keyword = &premise == rule.premises.data() ? "IF" : premise.joinedByOr ? "OR" : "AND";
            text += fmt::format("{} {}\n", keyword, premiseText(premise, context));
        }
        text += actionsText("THEN", rule.thenActions, context) + actionsText("ELSE", rule.elseActions, context);
        text += rule.priority != 0 ? fmt::format("PRIORITY {}\n", InpUnit{}.write(rule.priority)) : "";
        text += rule.enabled ? "" : "DISABLED\n";
    }
    const std::string kept = keptComments(context.network.settings, "RULES");
    return text + (text.empty() || kept.empty() ? "" : "\n") + kept;
}

} // namespace pipewright
