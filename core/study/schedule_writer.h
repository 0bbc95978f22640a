#pragma once

#include "model/units.h"
#include "study/schedules.h"

#include <functional>
#include <set>

namespace pipewright {

/// Fills a schedule column by column, so that each heading stands beside what it holds.
class ScheduleWriter {
public:
    ScheduleWriter(const Outcome& outcome, std::vector<int> elements)
        : unit_(outcome.flowUnit()),
          elements_(std::move(elements)), schedule_{.rows = std::vector<ScheduleRow>(elements_.size())} {}

    void text(std::string heading, const std::function<std::string(int)>& read) {
        add({std::move(heading)}, [&](int element) { return Cell(read(element)); });
    }

    void number(std::string heading, Quantity quantity, const std::function<std::optional<double>(int)>& read) {
        number(std::move(heading), unitOf(quantity, unit_), read);
    }

    void number(std::string heading, Unit unit, const std::function<std::optional<double>(int)>& read) {
        add({std::move(heading), std::string(unit.symbol), unit.decimals}, [&](int element) {
            const auto value = read(element);
            return value ? Cell(*value * unit.factor) : Cell();
        });
    }

    void markBroken(const LoadingResult& loading, ElementKind kind, const std::function<std::string(int)>& idOf) {
        std::set<ElementRef> broken;
        for (const LimitCheck& check : loading.violations) {
            broken.insert(check.element);
        }
        markBroken([&](int element) { return broken.contains({kind, idOf(element)}); });
    }

    void markBroken(const std::function<bool(int)>& isBroken) {
        for (std::size_t i = 0; i < elements_.size(); ++i) {
            schedule_.rows[i].breaksLimit = isBroken(elements_[i]);
        }
    }

    ScheduleTable take() { return std::move(schedule_); }

private:
    void add(ScheduleColumn column, const std::function<Cell(int)>& read) {
        schedule_.columns.push_back(std::move(column));
        for (std::size_t i = 0; i < elements_.size(); ++i) {
            schedule_.rows[i].cells.push_back(read(elements_[i]));
        }
    }

    FlowUnit unit_;
    std::vector<int> elements_;
    ScheduleTable schedule_;
};

} // namespace pipewright
