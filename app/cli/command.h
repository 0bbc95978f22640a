#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

// Commands describe their arguments as data, so that only main.cpp has to compile the command-line parser.
namespace pipewright::cli {

enum class ExitCode { Done = 0, NoSolution = 1, BadInput = 2 };

struct Argument {
    /// A bool makes a flag. Numbers may not be negative.
    using Target = std::variant<bool*, std::string*, std::vector<std::string>*, std::optional<double>*, std::uint64_t*>;

    std::string name; // Such as "-o,--output", or "FILE" for a positional argument, which is always required.
    Target target;
    std::string help;
    std::string valueName; // Such as "SECONDS".
    bool required = false;
    std::vector<std::string> choices;
    std::string excludes; // An earlier option that cannot be given with this one.

    bool isPositional() const { return !name.starts_with('-'); }
};

/// `run` owns what the arguments point to. An InputError that it throws is printed, and gives BadInput.
struct Command {
    std::string name;
    std::string description;
    std::vector<Argument> arguments;
    std::function<ExitCode()> run;
};

} // namespace pipewright::cli
