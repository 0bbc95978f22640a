#pragma once

#include <QString>

class QWidget;

namespace pipewright {

/// Asks for a file to write, with a filter such as "Picture (*.png);;Drawing (*.svg)". A name that ends in none of the
/// filter's endings gets the chosen one, even if it has a dot, as "Scheme rev.2" does. Empty if the user cancels.
QString askForFileToSave(QWidget* parent, const QString& caption, const QString& suggestion, const QString& filter);

} // namespace pipewright
