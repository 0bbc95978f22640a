#pragma once

#include "report/report.h"
#include "report/typography.h"

namespace pipewright {

struct ContentsEntry {
    int number = 0;
    QString title;
    std::size_t page = 0; // From zero.
};

Drawing ruleAcross(const QRectF& area, double y, double points, const QColor& colour);

/// Sets things one under another, and starts a page when the next does not fit.
/// A heading waits for what follows it, so it is never left at the foot of a page.
class PageComposer {
public:
    explicit PageComposer(const QPageSize& paper);

    /// The part of a page within its margins.
    const QRectF& body() const { return body_; }
    const std::vector<ContentsEntry>& contents() const { return contents_; }
    Report& report() { return report_; }

    void heading(const QString& title);
    void subheading(const QString& title);
    /// `keepWith` is the height of what it introduces, which must fit on its page.
    void paragraph(const QString& text, const TextStyle& style = type::kBody, double keepWith = 0);
    void bullet(const QString& text);
    /// `paint` is given the figure's place on the page. The figure shrinks as far as `leastHeight` to fit on this one.
    void figure(const QString& caption, double height, double leastHeight,
                const std::function<void(QPainter&, QRectF)>& paint);
    void chart(const QString& caption, Chart chart, double height = 190 * kPt);

    /// Leaves at least this gap before the next thing, unless that starts a page.
    void space(double height) { gap_ = std::max(gap_, height); }
    /// The next thing starts a page.
    void endPage() { y_ = body_.bottom(); }
    /// The height that the next thing may have on this page.
    double room() const;
    /// Takes a strip across the page, under any headings that wait. `keepWith` more must fit below it.
    QRectF take(double height, double keepWith = 0);

    /// These draw on the last page.
    void draw(PagePart part) { report_.pages.back().push_back(std::move(part)); }
    void fill(const QRectF& area, const QColor& colour);
    void rule(double y, double points, const QColor& colour) { draw(ruleAcross(body_, y, points, colour)); }

private:
    void captioned(const QString& caption, double height, double leastHeight,
                   const std::function<PagePart(QRectF)>& partIn);
    void placeHeadings();
    double headingsHeight() const;

    Report report_;
    QRectF body_;
    double y_;
    double gap_ = 0;
    QString heading_;
    QStringList subheading_; // Its lines.
    std::vector<ContentsEntry> contents_;
    int figures_ = 0;
};

} // namespace pipewright
