package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.HeatMap;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.report.charts.Shades;
import org.lcal.engine.report.charts.StripChart;
import org.lcal.engine.report.charts.ZoneMap;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.BaseYear.CellResult;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.review.SectorSummary;
import org.lcal.engine.solver.Round;
import org.lcal.engine.wording.DisplayText;

/** The chapters on fit and shadow prices. */
public final class CalibrationChapters {
    /** The most rows of the table of cells, which keeps a large report quick to open. */
    private static final int MOST_CELLS = 1000;

    /** A calibration that converged within so many rounds has no curve worth drawing. */
    private static final int FEW_ROUNDS = 20;

    private CalibrationChapters() {}

    /** Without outlines there is no map. */
    public static List<Chapter> of(ModelResults results, Maps maps) {
        ZoneMap map = maps.zones;
        BaseYear baseYear = results.baseYear();
        List<CellResult> cells = baseYear.pricedCells();
        Shades shades = Shades.following(Vectors.of(cells, CellResult::signedRatio), true);
        List<Block> ratios = new ArrayList<>(List.of(
                new Block.Gallery(List.of(
                        baseYear.converged() ? explained(baseYear, results.explained()) : fit(cells),
                        ratios(
                                baseYear,
                                baseYear.pricedSectors(),
                                ratioAxis(cells),
                                "Each dot is a zone. The box covers the middle half."))),
                sectors(baseYear, results.explained()),
                HeatMap.of(baseYear, shades),
                cellTable(baseYear, cells)));
        List<Chapter> chapters = new ArrayList<>(List.of(new Chapter("fit", "Fit and ratios", ratios)));
        if (!map.isEmpty()) {
            chapters.add(MapChapter.of(results, map));
        }
        if (!baseYear.converged() || baseYear.rounds().size() > FEW_ROUNDS) {
            chapters.add(new Chapter("convergence", "Convergence", convergence(baseYear)));
        }
        return chapters;
    }

    private static Block.Figure explained(BaseYear baseYear, Explained explained) {
        double[] sizes = Vectors.flatten(explained.observed().toArray());
        Plot plot = new Plot(
                        Axis.logarithmic("Observed production", sizes),
                        Axis.logarithmic("Production without shadow prices", sizes))
                .diagonal();
        for (BaseYear.Kind kind : List.of(BaseYear.Kind.TRANSPORTABLE, BaseYear.Kind.LOCAL)) {
            List<CellResult> cells = baseYear.pricedCells().stream()
                    .filter(cell -> baseYear.kinds().get(cell.sector()) == kind
                            && explained.observed().at(cell.sector(), cell.zone()) > 0)
                    .toList();
            plot.points(
                    kind == BaseYear.Kind.LOCAL ? "second" : "first",
                    kind == BaseYear.Kind.LOCAL ? "land and floorspace" : "transportable",
                    cells,
                    cell -> explained.observed().at(cell.sector(), cell.zone()),
                    cell -> explained.production().at(cell.sector(), cell.zone()));
        }
        return plot.figure(
                "What the model explains by itself. Each dot is a sector in a zone, and shadow prices make up its distance from the diagonal.");
    }

    private static Block.Figure fit(List<CellResult> cells) {
        List<CellResult> observed =
                cells.stream().filter(cell -> cell.observed() > 0).toList();
        double[] sizes = Vectors.of(observed, CellResult::observed);
        Plot plot = new Plot(
                        Axis.logarithmic("Observed production", sizes), Axis.logarithmic("Modelled production", sizes))
                .diagonal();
        List<CellResult> near =
                observed.stream().filter(cell -> cell.fitError() <= 1e-3).toList();
        List<CellResult> off =
                observed.stream().filter(cell -> !(cell.fitError() <= 1e-3)).toList();
        return plot.points("first", "within 0.1%", near, CellResult::observed, CellResult::modelled)
                .points("large second", "off by more", off, CellResult::observed, CellResult::modelled)
                .figure("Modelled against observed production. A calibrated cell lies on the diagonal.");
    }

    /** An axis for signed ratios. A few enormous ones are drawn at its end rather than squeezing the rest. */
    private static Axis ratioAxis(List<CellResult> cells) {
        DoubleStream ratios = cells.stream().mapToDouble(CellResult::signedRatio);
        return Axis.linear(
                "Shadow price / price",
                DoubleStream.concat(DoubleStream.of(-1e-3, 1e-3), ratios.map(r -> Math.min(r, 5)))
                        .toArray());
    }

    /** The ratios of some sectors on either side of a step, on one scale. */
    static Block beforeAndAfter(BaseYear before, BaseYear after, List<Integer> sectors, String step) {
        Axis axis = ratioAxis(sectors.stream()
                .flatMap(n -> Stream.concat(before.cells(n).stream(), after.cells(n).stream()))
                .toList());
        return new Block.Gallery(List.of(
                ratios(before, sectors, axis, "Ratios before " + step + "."),
                ratios(after, sectors, axis, "Ratios after " + step + ".")));
    }

    private static Block.Figure ratios(BaseYear baseYear, List<Integer> sectors, Axis axis, String caption) {
        StripChart chart =
                new StripChart(sectors.stream().map(baseYear::sectorName).toList(), axis);
        for (int row = 0; row < sectors.size(); row++) {
            chart.spread(row, Vectors.of(baseYear.cells(sectors.get(row)), CellResult::signedRatio));
        }
        return chart.figure(caption);
    }

    private static Block sectors(BaseYear baseYear, Explained explained) {
        return Block.Table.of(SectorSummary.of(baseYear))
                .text("Sector", s -> baseYear.sectorName(s.sector()))
                .text("Kind", s -> Value.nameOf(baseYear.kinds().get(s.sector())))
                .number("Zones", s -> Integer.toString(s.cells()))
                .number("Fit error", s -> DisplayText.error(s.fitError()))
                .number("Misfit at h = 0", s -> DisplayText.share(explained.misfit(List.of(s.sector()))))
                .number("Mean ratio", s -> DisplayText.ratio(s.meanRatio()))
                .number("Variance", s -> Numbers.rounded(s.variance(), 2))
                .number("Largest ratio", s -> DisplayText.ratio(s.worst().ratio()))
                .text("Where", s -> baseYear.zoneName(s.worst().zone()))
                .table();
    }

    private static Block cellTable(BaseYear baseYear, List<CellResult> cells) {
        List<CellResult> shown = cells.stream()
                .sorted(Comparator.comparingDouble(CellResult::ratio).reversed())
                .limit(MOST_CELLS)
                .toList();
        return new Block.Folded(
                shown.size() == cells.size()
                        ? "All " + DisplayText.count(cells.size(), "cell")
                        : "The " + shown.size() + " largest ratios (shadow-prices.csv has all " + cells.size() + ")",
                List.of(Block.Table.of(shown)
                        .text("Sector", cell -> baseYear.sectorName(cell.sector()))
                        .text("Zone", cell -> baseYear.zoneName(cell.zone()))
                        .number("Observed", cell -> DisplayText.number(cell.observed()))
                        .number("Modelled", cell -> DisplayText.number(cell.modelled()))
                        .number("Price", cell -> DisplayText.number(cell.price()))
                        .number("Shadow price", cell -> DisplayText.number(cell.shadowPrice()))
                        .number("Ratio", cell -> DisplayText.ratio(cell.signedRatio()))
                        .table()));
    }

    private static List<Block> convergence(BaseYear baseYear) {
        double[] numbers = Vectors.of(baseYear.rounds(), Round::number);
        double[] changes = Vectors.of(baseYear.rounds(), round -> Math.max(round.change(), 1e-16));
        Plot plot = new Plot(
                        Axis.linear("Round", 0, Math.max(10, numbers.length)),
                        Axis.logarithmic("Largest relative change", changes))
                .line("first", "", numbers, changes);
        if (numbers.length <= 60) {
            plot.points("first", "", numbers, changes);
        }
        return List.of(new Block.Gallery(List.of(plot.figure(
                "The " + baseYear.method().key() + " method took " + DisplayText.count(numbers.length, "round")
                        + ". Total demand and total observed production differ by at most "
                        + DisplayText.error(baseYear.maxMismatch()) + " of a sector's total."))));
    }
}
