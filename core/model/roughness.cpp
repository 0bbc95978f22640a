#include "model/roughness.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace pipewright {
namespace {

// Each function here is for a velocity of 1 m/s, which therefore drops out.
constexpr double kTwiceGravity = 2 * 9.81456; // EPANET's 32.2 ft/s².
constexpr double kViscosityAt20Degrees = 1.022e-6;
constexpr double kSmoothestWall = 0.001;
constexpr double kTypicalBore = 0.2;

/// The gradient is this over C^1.852.
double hazenWilliamsTerm(double diameter) {
    return 10.667 * std::pow(std::numbers::pi / 4 * diameter * diameter, 1.852) / std::pow(diameter, 4.871);
}

/// The gradient is this times n².
double manningTerm(double diameter) {
    return std::pow(diameter / 4, -4.0 / 3);
}

/// Of Swamee and Jain's friction factor.
double viscousTerm(double diameter) {
    return 5.74 / std::pow(diameter / kViscosityAt20Degrees, 0.9);
}

double gradientWith(double roughness, double diameter, HeadLossFormula formula) {
    if (formula == HeadLossFormula::HazenWilliams) {
        return hazenWilliamsTerm(diameter) / std::pow(roughness, 1.852);
    }
    if (formula == HeadLossFormula::ChezyManning) {
        return manningTerm(diameter) * roughness * roughness;
    }
    const double logarithm = std::log10(roughness / 1000 / (3.7 * diameter) + viscousTerm(diameter));
    return 0.25 / (logarithm * logarithm) / (kTwiceGravity * diameter);
}

double roughnessGiving(double gradient, double diameter, HeadLossFormula formula) {
    if (formula == HeadLossFormula::HazenWilliams) {
        return std::pow(hazenWilliamsTerm(diameter) / gradient, 1 / 1.852);
    }
    if (formula == HeadLossFormula::ChezyManning) {
        return std::sqrt(gradient / manningTerm(diameter));
    }
    const double friction = gradient * kTwiceGravity * diameter;
    const double wallTerm = std::pow(10.0, -0.5 / std::sqrt(friction)) - viscousTerm(diameter);
    return std::max(kSmoothestWall, 1000 * 3.7 * diameter * wallTerm);
}

} // namespace

double convertRoughness(double roughness, double diameter, HeadLossFormula from, HeadLossFormula to) {
    const double bore = diameter > 0 ? diameter : kTypicalBore;
    const double converted = roughnessGiving(gradientWith(roughness, bore, from), bore, to);
    if (from == to || !std::isnormal(converted)) {
        return roughness;
    }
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
