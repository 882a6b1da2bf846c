package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.papers.FittedValue;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.estimation.papers.Rent;
import org.lcal.engine.estimation.papers.SizeCurve;
import org.lcal.engine.estimation.papers.Unknown;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.wording.DisplayText;

/** The part of the report on the rents, demand curves and penalties that the methods of the papers found. */
record PaperEstimatesBlocks(PaperResults papers, BaseYear after) {
    static List<Block> of(PaperResults papers, BaseYear after) {
        PaperEstimatesBlocks chapter = new PaperEstimatesBlocks(papers, after);
        List<Block> blocks = new ArrayList<>();
        if (!papers.curves().isEmpty()) {
            blocks.add(new Block.Heading("Demand curves"));
            blocks.add(new Block.Gallery(
                    papers.curves().stream().map(chapter::curve).toList()));
        }
        if (!papers.totals().isEmpty()) {
            blocks.add(new Block.Heading("Modelled against observed consumption"));
            blocks.addAll(chapter.consumption());
        }
        List<Unknown> unknowns = Stream.concat(papers.fitted().stream(), papers.starting().stream())
                .map(FittedValue::unknown)
                .distinct()
                .toList();
        if (!unknowns.isEmpty()) {
            blocks.add(new Block.Heading("Starting and fitted penalties"));
            blocks.add(chapter.parameters(unknowns));
        }
        if (!papers.rents().isEmpty()) {
            blocks.add(new Block.Heading("Where the rents came from (estimate/rents.csv has each)"));
            blocks.add(chapter.sources());
        }
        return blocks;
    }

    private String name(int sector) {
        return sector < 0 ? "all" : after.sectorName(sector);
    }

    private Block.Figure curve(SizeCurve curve) {
        double[] rents = Vectors.of(curve.points(), SizeCurve.Point::rent);
        Axis rent = Axis.linear("Rent", 0, 1.2 * Vectors.maxAbs(rents));
        double[] along = IntStream.rangeClosed(0, 40)
                .mapToDouble(k -> rent.highest() * k / 40)
                .toArray();
        return new Plot(rent, Axis.linear("Mean dwelling size", curve.minimum(), curve.maximum()))
                .points("first", "zones", rents, Vectors.of(curve.points(), SizeCurve.Point::size))
                .line(
                        "second",
                        "fitted curve",
                        along,
                        Arrays.stream(along).map(curve.average()::at).toArray())
                .figure(name(curve.type()) + ": sizes " + new Interval(curve.minimum(), curve.maximum()).describe()
                        + ", elasticity " + Numbers.rounded(curve.elasticity(), 3) + " ± "
                        + Numbers.rounded(curve.standardError(), 2) + ".");
    }

    private List<Block> consumption() {
        double[] all = papers.totals().stream()
                .flatMapToDouble(total -> DoubleStream.of(total.observed(), total.modelled()))
                .toArray();
        Plot plot = new Plot(
                        Axis.logarithmic("Observed consumption", all), Axis.logarithmic("Modelled consumption", all))
                .diagonal();
        for (boolean whole : List.of(true, false)) {
            List<PaperResults.Total> part = papers.totals().stream()
                    .filter(total -> (total.household() < 0) == whole)
                    .toList();
            plot.points(
                    whole ? "large second" : "first",
                    whole ? "by type" : "by household and type",
                    part,
                    PaperResults.Total::observed,
                    PaperResults.Total::modelled);
        }
        return List.of(
                new Block.Gallery(
                        List.of(
                                plot.figure(
                                        "At the parameters handed on and the shadow prices of their fit, which are 0 unless it was joint."))),
                new Block.Folded(
                        "Consumption in figures",
                        List.of(Block.Table.of(papers.totals())
                                .text("Household", t -> name(t.household()))
                                .text("Type", t -> name(t.type()))
                                .number("Observed", t -> DisplayText.number(t.observed()))
                                .number("Modelled", t -> DisplayText.number(t.modelled()))
                                .number(
                                        "Difference",
                                        t -> t.observed() > 0
                                                ? Numbers.percent(t.modelled() / t.observed() - 1)
                                                : "none")
                                .table())));
    }

    private Block parameters(List<Unknown> unknowns) {
        Structure given = papers.given();
        return Block.Table.of(unknowns)
                .text("Consumer", own -> name(own.consumer(given)))
                .text("Good", own -> own.kind() == Unknown.Kind.DISPERSION ? "all" : name(own.good(given)))
                .text("Parameter", own -> Value.nameOf(own.kind()))
                .number("Given", own -> Numbers.rounded(own.valueIn(given), 3))
                .number("Starting", own -> shown(own, papers.starting()))
                .number("Fitted", own -> shown(own, papers.fitted()))
                .table();
    }

    private static String shown(Unknown unknown, List<FittedValue> estimates) {
        return estimates.stream()
                .filter(estimate -> estimate.unknown().equals(unknown))
                .map(e -> Numbers.rounded(e.value(), 3)
                        + (Double.isNaN(e.standardError())
                                ? ""
                                : Double.isInfinite(e.standardError())
                                        ? " (not determined)"
                                        : " ± " + Numbers.rounded(e.standardError(), 2)))
                .findFirst()
                .orElse("");
    }

    private Block sources() {
        return Block.Table.of(papers.rents().stream().map(Rent::type).distinct().toList())
                .text("Type", this::name)
                .number("Sales", type -> count(type, Rent.Source.SALES))
                .number("Ratio to another type", type -> count(type, Rent.Source.RATIO))
                .number("Demand curve", type -> count(type, Rent.Source.CURVE))
                .number("Mean", type -> count(type, Rent.Source.MEAN))
                .table();
    }

    private String count(int type, Rent.Source source) {
        return Long.toString(papers.rents().stream()
                .filter(rent -> rent.type() == type && rent.source() == source)
                .count());
    }
}
