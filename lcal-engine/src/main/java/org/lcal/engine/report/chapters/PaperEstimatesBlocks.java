package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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
            blocks.add(Block.Table.of(
                    unknowns, chapter::parameter, "Consumer", "Good", "Parameter", "#Given", "#Starting", "#Fitted"));
        }
        if (!papers.rents().isEmpty()) {
            blocks.add(new Block.Heading("Where the rents came from (estimate/rents.csv has each)"));
            blocks.add(Block.Table.of(
                    papers.rents().stream().map(Rent::type).distinct().toList(),
                    chapter::sources,
                    "Type",
                    "#Sales",
                    "#Ratio to another type",
                    "#Demand curve",
                    "#Mean"));
        }
        return blocks;
    }

    private String name(int sector) {
        return sector < 0 ? "all" : DisplayText.name(after.sectors().get(sector));
    }

    private Block.Figure curve(SizeCurve curve) {
        double[] rents =
                curve.points().stream().mapToDouble(SizeCurve.Point::rent).toArray();
        Axis rent = Axis.linear("Rent", 0, 1.2 * Vectors.maxAbs(rents));
        double[] along = IntStream.rangeClosed(0, 40)
                .mapToDouble(k -> rent.highest() * k / 40)
                .toArray();
        return new Plot(rent, Axis.linear("Mean dwelling size", curve.minimum(), curve.maximum()))
                .points(
                        "first",
                        "zones",
                        rents,
                        curve.points().stream()
                                .mapToDouble(SizeCurve.Point::size)
                                .toArray())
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
            if (!part.isEmpty()) {
                plot.points(
                        whole ? "large second" : "first",
                        whole ? "by type" : "by household and type",
                        part.stream().mapToDouble(PaperResults.Total::observed).toArray(),
                        part.stream().mapToDouble(PaperResults.Total::modelled).toArray());
            }
        }
        return List.of(
                new Block.Gallery(
                        List.of(
                                plot.figure(
                                        "At the parameters handed on and the shadow prices of their fit, which are 0 unless it was joint."))),
                new Block.Folded(
                        "Consumption in figures",
                        List.of(Block.Table.of(
                                papers.totals(),
                                t -> List.of(
                                        name(t.household()),
                                        name(t.type()),
                                        DisplayText.number(t.observed()),
                                        DisplayText.number(t.modelled()),
                                        t.observed() > 0 ? Numbers.percent(t.modelled() / t.observed() - 1) : "none"),
                                "Household",
                                "Type",
                                "#Observed",
                                "#Modelled",
                                "#Difference"))));
    }

    private List<String> parameter(Unknown unknown) {
        Structure given = papers.given();
        Function<List<FittedValue>, String> shown = estimates -> estimates.stream()
                .filter(estimate -> estimate.unknown().equals(unknown))
                .map(e -> Numbers.rounded(e.value(), 3)
                        + (Double.isNaN(e.standardError())
                                ? ""
                                : Double.isInfinite(e.standardError())
                                        ? " (not determined)"
                                        : " ± " + Numbers.rounded(e.standardError(), 2)))
                .findFirst()
                .orElse("");
        return List.of(
                name(unknown.consumer(given)),
                unknown.kind() == Unknown.Kind.DISPERSION ? "all" : name(unknown.good(given)),
                Value.nameOf(unknown.kind()),
                Numbers.rounded(unknown.valueIn(given), 3),
                shown.apply(papers.starting()),
                shown.apply(papers.fitted()));
    }

    private List<String> sources(int type) {
        Stream<String> counts = Arrays.stream(Rent.Source.values())
                .map(source -> Long.toString(papers.rents().stream()
                        .filter(rent -> rent.type() == type && rent.source() == source)
                        .count()));
        return Stream.concat(Stream.of(name(type)), counts).toList();
    }
}
