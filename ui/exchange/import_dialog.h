#pragma once

#include "exchange/preview_dialog.h"
#include "io/gis/table_file.h"

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace pipewright {

class FrameChooser;
class MappingForm;

/// A file that has been read: it has either sheets or layers.
struct ImportFile {
    QString path;
    OpenedTables tables;
    std::vector<Layer> layers;
    std::vector<std::string> systemNames; // One for each layer.
};

/// Imports nodes, pipes or prices from one sheet or layer of a file.
class ImportDialog : public PreviewDialog {
    Q_DECLARE_TR_FUNCTIONS(ImportDialog)

public:
    /// Without a target, the headings decide.
    ImportDialog(Document& document, std::shared_ptr<const ImportFile> file, std::optional<ImportTarget> target,
                 QWidget* parent);

private:
    struct Part;

    ImportTarget target() const;
    bool hasLayers() const { return !file_->layers.empty(); }
    void addPartChoice();
    void addTableOptions();
    void addMapOptions();
    void addPriceOptions();
    QCheckBox* addCheckBox(const QString& text, Qt::CheckState state);

    /// Reads the chosen sheet or layer, and guesses whatever is not given.
    void loadPart(std::optional<int> headingRow, std::optional<ImportTarget> target);
    void showPart(const Part& part);
    void showRelevantOptions();
    ImportOptions options() const;
    void propose() override;
    QString describe(const Proposal& proposal) const;

    std::shared_ptr<const ImportFile> file_;
    std::shared_ptr<const Records> records_; // Null while a part is being read.
    QComboBox* part_ = nullptr;
    QComboBox* target_ = nullptr;
    QSpinBox* headingRow_ = nullptr;
    QComboBox* decimalMark_ = nullptr;
    FrameChooser* frame_ = nullptr;
    QDoubleSpinBox* snap_ = nullptr;
    QCheckBox* split_ = nullptr;
    QCheckBox* addEnds_ = nullptr;
    QComboBox* catalog_ = nullptr;
    QCheckBox* replace_ = nullptr;
    QCheckBox* useCatalog_ = nullptr;
    MappingForm* mapping_;
};

} // namespace pipewright
