#pragma once

#include "forms/record_model.h"

#include <QWidget>
#include <array>

namespace pipewright {

class Document;
class GridView;
class Remark;

/// Two figures that a loading may give to each junction, with a row for each junction that has one.
class JunctionTable : public QWidget {
    Q_OBJECT

public:
    using Figures = std::map<std::string, std::array<PropertyValue, 2>>; // By junction.

    struct Subject {
        QString key;
        QString help;
        std::array<QString, 3> headings; // The junction's, and then the figures'.
        ValueFormat format;
        Figures (*read)(const Loading& loading);
        void (*write)(Loading& loading, const Figures& figures);
    };

    JunctionTable(Document& document, Subject subject);

    /// Shows the active loading.
    void refresh();

private:
    std::vector<RecordRow> recordsOf(const Loading& loading) const;
    void store(const QString& undoText, const std::vector<RecordRow>& records);

    Document& document_;
    Subject subject_;
    RecordModel* model_;
    Remark* errors_;
    GridView* grid_;
    std::string shown_;
    // The rows as they were last typed. The brief sorts its junctions, and has none whose figures are both blank.
    std::vector<RecordRow> typed_;
};

JunctionTable* makeDemandTable(Document& document);
JunctionTable* makePressureTable(Document& document);

} // namespace pipewright
