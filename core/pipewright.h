#pragma once

// The library's public interface: open a network and a brief, analyse, design, and save.
#include "design/methods/design.h"
#include "hydraulics/analysis.h"
#include "io/files.h"
