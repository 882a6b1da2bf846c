package org.lcal.engine.review.render;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.synthesis.NoiseStudy;
import org.lcal.engine.synthesis.Recovery;
import org.lcal.engine.synthesis.SelfTest;
import org.lcal.engine.synthesis.StartStudy;
import org.lcal.engine.synthesis.SynthesisOptions;

/** The report's chapter on the synthetic twin. */
public final class SelfTestChapter {
    private SelfTestChapter() {}

    public static Chapter of(List<Block> blocks) {
        return new Chapter("twin", "Self-test on a synthetic twin", blocks);
    }

    /** The result in a sentence. */
    public static String summary(SelfTest test, List<Label> sectors, List<Label> zones) {
        Recovery outcome = test.outcome();
        String truth = test.truth() == SynthesisOptions.Truth.ZERO ? "all 0" : "random";
        return outcome.recovered()
                ? "The solver recovers the twin's true shadow prices (" + truth + ") to within "
                        + Show.error(outcome.error()) + " of the prices."
                : "The solver does not recover the twin's true shadow prices (" + truth + "): "
                        + miss(outcome, sectors, zones) + ", and the limit is " + Numbers.amount(Recovery.LIMIT) + ".";
    }

    /** A warning if the twin has more than one exact fit. */
    public static Optional<String> ambiguity(SelfTest test, List<Label> sectors, List<Label> zones) {
        return Optional.ofNullable(test.rival())
                .map(rival ->
                        "The observations do not determine every shadow price: from another start the twin fits as well although "
                                + miss(rival, sectors, zones) + ". Its demand hardly responds to its price.");
    }

    private static String miss(Recovery recovery, List<Label> sectors, List<Label> zones) {
        return "that of sector " + sectors.get(recovery.sector()) + " in zone " + zones.get(recovery.zone())
                + " is off by " + Numbers.rounded(recovery.error(), 2, RoundingMode.UP) + " of its price";
    }

    public static Block.Table starts(List<StartStudy> studies) {
        List<String> columns = new ArrayList<>(List.of("Start within"));
        IntStream.range(0, StartStudy.STEPS)
                .forEach(step -> columns.add("#" + Numbers.amount(StartStudy.epsilon(step))));
        return new Block.Table(
                columns,
                studies.stream()
                        .map(study -> Stream.concat(
                                        Stream.of(study.method().key()),
                                        study.recovered().stream().map(Object::toString))
                                .toList())
                        .toList());
    }

    public static List<Block> blocks(SelfTest test, Outcome outcome) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Text(
                "The twin is this scenario with observations that the model itself made at known shadow prices. "
                        + summary(test, outcome.sectors(), outcome.zones())));
        ambiguity(test, outcome.sectors(), outcome.zones()).ifPresent(text -> blocks.add(new Block.Text(text)));
        List<Outcome.CellResult> cells = outcome.pricedCells().stream()
                .filter(cell -> test.price().at(cell.sector(), cell.zone()) > 0)
                .toList();
        BiFunction<List<Outcome.CellResult>, Grid, double[]> ratios = (some, grid) -> some.stream()
                .mapToDouble(cell ->
                        grid.at(cell.sector(), cell.zone()) / test.price().at(cell.sector(), cell.zone()))
                .toArray();
        if (test.truth() == SynthesisOptions.Truth.RANDOM) {
            double[] truth = ratios.apply(cells, test.trueShadowPrice());
            Plot plot = new Plot(Axis.linear("True ratio", truth), Axis.linear("Recovered ratio", truth))
                    .diagonal()
                    .points("first", "", truth, ratios.apply(cells, test.foundShadowPrice()));
            blocks.add(new Block.Gallery(
                    List.of(plot.figure("Recovered against true ratios of shadow price to price.")), false));
        }
        NoiseStudy noise = test.noise();
        if (noise != null) {
            blocks.add(new Block.Heading("Observation noise"));
            blocks.add(new Block.Text("Of " + noise.draws() + " copies of the twin with errors of "
                    + Numbers.percent(noise.noise()) + " in the observations, "
                    + noise.failed()
                    + " could not be fitted. Ratios no larger than the half-widths below can come from such errors alone."
                    + " The 95% interval of each shadow price is in synthetic/intervals.csv."));
            List<List<String>> rows = new ArrayList<>();
            for (int n : noise.failed() < noise.draws() ? outcome.pricedSectors() : List.<Integer>of()) {
                List<Outcome.CellResult> own =
                        cells.stream().filter(cell -> cell.sector() == n).toList();
                double[] widths = Vectors.plus(ratios.apply(own, noise.high()), -1, ratios.apply(own, noise.low()));
                rows.add(List.of(
                        Show.name(outcome.sectors().get(n)),
                        Show.ratio(Statistics.percentile(widths, 50) / 2),
                        Show.ratio(Vectors.maxAbs(widths) / 2)));
            }
            blocks.add(
                    new Block.Table(List.of("Sector", "#Median half-width of the ratio", "#Largest half-width"), rows));
        }
        if (!test.starts().isEmpty()) {
            blocks.add(new Block.Heading("Random starts"));
            blocks.add(new Block.Text("How many of " + test.starts().get(0).starts()
                    + " starts lead back to the truth, when they are drawn within a share of the largest price."));
            blocks.add(starts(test.starts()));
        }
        return blocks;
    }

    /** The text of synthetic/intervals.csv. */
    public static String intervals(SelfTest test, NoiseStudy noise, Scenario twin) {
        return DataFiles.cells(
                "price,true_shadow_price,low,median,high",
                twin.sectorLabels(),
                twin.zoning().zones(),
                (n, z) -> twin.isConsumed(n) && !twin.zoning().isParent(z),
                List.of(
                        test.price()::at,
                        test.trueShadowPrice()::at,
                        noise.low()::at,
                        noise.median()::at,
                        noise.high()::at));
    }
}
