#pragma once

#include "design/verifier.h"

namespace pipewright {

enum class BillPart { NewPipe, Relining, Pump, Source };

struct BillItem {
    BillPart part = BillPart::NewPipe;
    std::string material; // The catalog of a new pipe.
    std::string name;     // Its size, or the ID of a pump or source. Empty for relining.
    double diameter = 0;
    int pipes = 0;       // How many pipes have some of it.
    double quantity = 0; // Metres of pipe, one pump, or metres of height above the lowest level allowed.
    double rate = 0;
    double amount = 0;
};

/// What the design buys. Its amounts add up to the capital cost.
struct Bill {
    std::vector<BillItem> items; // By part, material and bore.
    Cost cost;
    double capital = 0;
    double capitalCharge = 0; // capital · capital factor, so total = capitalCharge + energy.
    int decimals = 0;         // Of amounts, once rounded.
};

Bill billOf(const Scenario& scenario, const Verification& verification);

/// Rounds every amount for print, each by less than one unit, so that the rounded parts add up to the rounded totals.
Bill roundedForPrint(Bill bill);

/// A size's name, after its catalog's where another catalog of the brief has a size of that name.
std::string sizeLabel(const Brief& brief, const std::string& catalog, const std::string& size);

} // namespace pipewright
