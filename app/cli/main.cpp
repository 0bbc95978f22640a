#include "commands.h"
#include "console.h"
#include "io/problem_log.h"
#include "io/text/numbers.h"

#include <CLI/CLI.hpp>
#include <charconv>

namespace pipewright::cli {
namespace {

CLI::Option* addOption(CLI::App& app, const Argument& argument, bool* target) {
    return app.add_flag(argument.name, *target, argument.help);
}

CLI::Option* addOption(CLI::App& app, const Argument& argument, std::string* target) {
    return app.add_option(argument.name, *target, argument.help);
}

CLI::Option* addOption(CLI::App& app, const Argument& argument, std::vector<std::string>* target) {
    // An option takes one value each time that it is given, or it would swallow the files after it.
    return app.add_option(argument.name, *target, argument.help)->allow_extra_args(argument.isPositional());
}

// CLI11's own conversions would take "nan" and "inf", and read a seed of 010 as eight.
CLI::Option* addOption(CLI::App& app, const Argument& argument, std::optional<double>* target) {
    const auto store = [target, name = argument.name](const std::string& text) {
        *target = parsePlainNumber(text) ? parsePlainNumber(text) : parseNumber(text);
        if (target->value_or(-1) < 0) {
            throw CLI::ValidationError(name, *target ? "it cannot be negative" : whyNotNumber(text));
        }
    };
    return app.add_option_function<std::string>(argument.name, store, argument.help);
}

CLI::Option* addOption(CLI::App& app, const Argument& argument, std::uint64_t* target) {
    const auto store = [target, name = argument.name](const std::string& text) {
        const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), *target);
        if (fault != std::errc{} || stop != text.data() + text.size()) {
            throw CLI::ValidationError(name, inQuotes(text) + " is not a whole number from 0");
        }
    };
    return app.add_option_function<std::string>(argument.name, store, argument.help);
}

void addArgument(CLI::App& app, const Argument& argument) {
    CLI::Option* option = std::visit([&](auto* target) { return addOption(app, argument, target); }, argument.target);
    option->type_name(argument.valueName);
    option->required(argument.required || argument.isPositional());
    if (!argument.choices.empty()) {
        option->check(CLI::IsMember(argument.choices));
    }
    if (!argument.excludes.empty()) {
        option->excludes(argument.excludes);
    }
}

ExitCode run(int argc, char** argv) {
    CLI::App app("Pipewright analyses water networks and designs them at least cost.", "pipewright-cli");
    app.set_version_flag("--version", "Pipewright " PIPEWRIGHT_VERSION);
    app.footer("Exit codes: 0 done, 1 no feasible design or no convergence, 2 bad input or usage.");
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(34);
    const std::vector<Command> commands{analyzeCommand(), designCommand(), compareCommand(), solveCommand(),
                                        convertCommand()};
    for (const Command& command : commands) {
        CLI::App* subcommand = app.add_subcommand(command.name, command.description);
        for (const Argument& argument : command.arguments) {
            addArgument(*subcommand, argument);
        }
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitCode::Done : ExitCode::BadInput;
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name)) {
            return command.run();
        }
    }
    printProgress(app.help());
    return ExitCode::BadInput;
}

} // namespace
} // namespace pipewright::cli

int main(int argc, char** argv) {
    using namespace pipewright;
    try {
        return static_cast<int>(cli::run(argc, argv));
    } catch (const InputError& error) {
        cli::printDiagnostics(error.diagnostics());
    } catch (const std::bad_alloc&) {
        cli::printDiagnostics({{.message = "There is not enough memory for this input."}});
    } catch (const std::exception& error) {
        cli::printDiagnostics({{.message = error.what()}});
    }
    return static_cast<int>(cli::ExitCode::BadInput);
}
