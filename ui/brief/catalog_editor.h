#pragma once

#include "panels/list_editor.h"

namespace pipewright {

/// The brief's catalogs: their sizes in a table, and price against bore.
ListEditor* makeCatalogEditor(ElementAccess& access);

} // namespace pipewright
