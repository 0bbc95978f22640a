#pragma once

#include "command.h"
#include "model/project.h"

// What the commands share in opening FILE and saving OUT.
namespace pipewright::cli {

struct Input {
    Project project;
    std::size_t variant = 0;
    Scenario scenario; // Of that variant.
};

/// Opens a file, prints its warnings and throws its errors. An empty name picks the base.
Input openInput(const std::string& file, const std::string& variantName);

/// Gives the variant the brief in `file`, unless that name is empty.
void useBrief(Input& input, const std::string& file);

/// The variant's network with its design built into it, or as it is where it has no design.
Network builtNetwork(const Input& input);
/// The same straight from a file, without the copies that a large network would pay for.
Network openBuiltNetwork(const std::string& file, const std::string& variantName);

bool isInpName(const std::string& file);

/// Throws unless the name is empty, or ends in .pwn or .inp in a folder that exists. Call it before the work.
void checkOutput(const std::string& file);

/// Saves the whole project to a .pwn file, or builtNetwork() to an .inp file.
void saveOutput(const Input& input, const std::string& file);

Argument fileArgument(std::string& file);
Argument variantArgument(std::string& name);
Argument briefArgument(std::string& file);
Argument jsonArgument(bool& json);

} // namespace pipewright::cli
