#include "editing/roughness.h"

#include "hydraulics/laws/head_loss.h"

#include <cmath>

namespace pipewright {
namespace {

constexpr double kTypicalBore = 0.2;

double gradientAtOneMetrePerSecond(double roughness, double diameter, HeadLossFormula formula) {
    return PipeLaw({.formula = formula}, {1, diameter, roughness}).at(boreArea(diameter)).loss;
}

/// By bisection, from 0.001, which is smoother than any pipe in millimetres or as Manning's n, to 1000.
double roughnessGiving(double gradient, double diameter, HeadLossFormula formula) {
    const bool higherIsRougher = formula != HeadLossFormula::HazenWilliams;
    double low = 1e-3;
    double high = 1e3;
    while (high > low * (1 + 1e-6)) {
        const double middle = std::sqrt(low * high);
        const bool isTooRough = gradientAtOneMetrePerSecond(middle, diameter, formula) > gradient;
        (isTooRough == higherIsRougher ? high : low) = middle;
    }
    return low;
}

} // namespace

double convertRoughness(double roughness, double diameter, HeadLossFormula from, HeadLossFormula to) {
    if (from == to || (roughness <= 0 && from != HeadLossFormula::DarcyWeisbach)) {
        return roughness;
    }
    const double bore = diameter > 0 ? diameter : kTypicalBore;
    const double converted = roughnessGiving(gradientAtOneMetrePerSecond(roughness, bore, from), bore, to);
    const double scale = std::pow(10.0, 2 - std::floor(std::log10(converted)));
    return std::round(converted * scale) / scale;
}

void changeFormula(Scenario& scenario, HeadLossFormula formula) {
    const HeadLossFormula from = scenario.network.settings.hydraulics.formula;
    scenario.network.settings.hydraulics.formula = formula;
    const auto convert = [&](double& roughness, double diameter) {
        roughness = convertRoughness(roughness, diameter, from, formula);
    };
    Brief& brief = scenario.brief;
    for (Link& link : scenario.network.links) {
        if (link.type != LinkType::Pipe) {
            continue;
        }
        convert(link.roughness, link.diameter);
        if (const auto own = brief.pipes.find(link.id); own != brief.pipes.end() && own->second.reline) {
            convert(own->second.reline->roughness, link.diameter);
        }
    }
    if (brief.pipeDefault.reline) {
        convert(brief.pipeDefault.reline->roughness, kTypicalBore);
    }
    for (auto& [name, catalog] : brief.catalogs) {
        for (PipeSize& size : catalog) {
            if (size.roughness) {
                convert(*size.roughness, size.diameter);
            }
        }
    }
}

} // namespace pipewright
