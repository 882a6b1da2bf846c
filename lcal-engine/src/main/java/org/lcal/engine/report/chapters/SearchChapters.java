package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Sobol;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.StripChart;
import org.lcal.engine.report.summaries.SearchSummary;
import org.lcal.engine.tuning.Route;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.tuning.Spread;
import org.lcal.engine.tuning.Tuning;
import org.lcal.engine.wording.DisplayText;

/**
 * The report's chapters on sensitivity and tuning, after Figures 4 to 6 and Tables 3 and 4 of Gilquin et al. (2017).
 */
public final class SearchChapters {
    private static final int MOST_INTERACTIONS = 12;

    private SearchChapters() {}

    private static String name(Sensitivity study, Sobol.Index index, List<Label> sectors) {
        String first = study.parameters().get(index.first()).describe(sectors);
        return index.second() < 0
                ? first
                : first + " x " + study.parameters().get(index.second()).describe(sectors);
    }

    private static String influential(Sensitivity study, boolean pairs, List<Label> sectors) {
        return SearchSummary.listed(study.influential().stream()
                .filter(index -> (index.second() >= 0) == pairs)
                .map(index -> name(study, index, sectors)));
    }

    public static Chapter sensitivity(List<Sensitivity> studies, List<Label> sectors) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(
                new Block.Text(
                        "A Sobol' index is the share of the variation in a sector's ratios (their variance and maximum together) that one parameter, or the"
                                + " interaction of two, accounts for. The indices are estimated from samples, so one that is really 0 can come out slightly negative; the bars are 95% intervals. An index counts if it is above the threshold and clearly not 0."));
        blocks.add(Block.Table.of(studies)
                .text("Sector", study -> DisplayText.name(sectors.get(study.sector())))
                .text("First order", study -> influential(study, false, sectors))
                .text("Second order", study -> influential(study, true, sectors))
                .text("Selected", study -> SearchSummary.selection(study, sectors))
                .number(
                        "Explained",
                        study -> DisplayText.fixed(
                                        100 * Math.min(1, Vectors.sum(study.influential(), Sobol.Index::value)), 0)
                                + "%")
                .table());
        for (Sensitivity study : studies) {
            if (!study.indices().firstOrder().isEmpty()) {
                List<Block> detail = detail(study, sectors);
                String title = "Indices of " + DisplayText.name(sectors.get(study.sector()));
                blocks.addAll(
                        blocks.size() == 2
                                ? Stream.concat(Stream.of(new Block.Heading(title)), detail.stream())
                                        .toList()
                                : List.of(new Block.Folded(title, detail)));
            }
        }
        return new Chapter("sensitivity", "Sensitivity", blocks);
    }

    private static List<Block> detail(Sensitivity study, List<Label> sectors) {
        List<Sobol.Index> pairs = study.indices().secondOrder().stream()
                .sorted(Comparator.comparingDouble(index -> -index.value()))
                .limit(MOST_INTERACTIONS)
                .toList();
        List<Block.Figure> figures = new ArrayList<>(List.of(chart(
                study,
                study.indices().firstOrder(),
                sectors,
                "First-order indices. The dashed line is the threshold.")));
        if (!pairs.isEmpty()) {
            figures.add(chart(
                    study,
                    pairs,
                    sectors,
                    "The largest second-order indices. A number is the id of an attracting sector."));
        }
        String route = switch (study.route()) {
            case CLOSED_FORM -> "interpolation over solves in the dispersion";
            case ONE_SECTOR -> "solves of this sector and of all prices";
            case FULL -> "full calibrations";
        };
        return List.of(
                new Block.Gallery(figures),
                new Block.Text(study.indices().evaluations() + " samples by "
                        + Optional.ofNullable(study.surrogate())
                                .map(own -> "a surrogate that missed " + DisplayText.share(own.unexplained())
                                        + " of the variance in its check. It rests on " + own.solves() + " ")
                                .orElse("")
                        + route
                        + (study.route() == Route.FULL
                                ? ""
                                : ", which agreed with full calibrations to " + DisplayText.error(study.shortcutError())
                                        + " at random points")
                        + ". Ranges: "
                        + SearchSummary.listed(study.parameters().stream()
                                .map(parameter -> parameter.describe(sectors) + " "
                                        + parameter.range().describe()))
                        + "."));
    }

    private static Block.Figure chart(
            Sensitivity study, List<Sobol.Index> indices, List<Label> sectors, String caption) {
        IntFunction<String> brief = j -> study.parameters().get(j).attracting() < 0
                ? "dispersion"
                : Integer.toString(
                        sectors.get(study.parameters().get(j).attracting()).id());
        List<String> names = indices.stream()
                .map(index -> index.second() < 0
                        ? name(study, index, sectors).replace("attraction ", "")
                        : brief.apply(index.first()) + " × " + brief.apply(index.second()))
                .toList();
        double[] ends = indices.stream()
                .flatMapToDouble(index -> DoubleStream.of(
                        0,
                        study.threshold(),
                        index.interval().lowest(),
                        index.interval().highest()))
                .toArray();
        StripChart chart = new StripChart(names, Axis.linear("Index", ends));
        chart.threshold(study.threshold());
        for (int row = 0; row < indices.size(); row++) {
            Sobol.Index index = indices.get(row);
            chart.estimate(
                    row, index.value(), index.interval(), study.influential().contains(index) ? "third" : "first");
        }
        return chart.figure(caption);
    }

    public static Chapter tuning(Tuning tuning, List<Label> sectors) {
        Block parameters = Block.Table.of(tuning.sectors().stream()
                        .flatMap(change -> change.parameters().stream())
                        .toList())
                .text("Sector", own -> DisplayText.name(sectors.get(own.sector())))
                .text("Parameter", own -> own.describe(sectors))
                .number("Given", own -> DisplayText.number(own.valueIn(tuning.given())))
                .number("Tuned", own -> DisplayText.number(own.valueIn(tuning.tuned())))
                .text(
                        "Range",
                        own -> own.range().describe() + (tuning.onBounds().contains(own) ? " (at its end)" : ""))
                .table();
        return new Chapter(
                "tuning",
                "Tuning",
                List.of(
                        new Block.Text(
                                "The variance and the maximum are those of each sector's ratios in percent. Tuning minimised the "
                                        + Value.nameOf(tuning.objective())
                                        + ". A parameter at the end of its range would have gone further: check that its value is plausible."),
                        new Block.Items(SearchSummary.cautions(tuning, sectors)),
                        SearchSummary.gains(tuning, sectors),
                        new Block.Text(SearchSummary.BEHAVIOUR),
                        SearchSummary.behaviour(tuning, sectors),
                        new Block.Gallery(Arrays.stream(Spread.Objective.values())
                                .map(measure -> bars(tuning, measure, sectors))
                                .toList()),
                        parameters));
    }

    private static Block.Figure bars(Tuning tuning, Spread.Objective measure, List<Label> sectors) {
        double[] ends = tuning.sectors().stream()
                .flatMapToDouble(c ->
                        DoubleStream.of(0, c.before().of(measure), c.after().of(measure)))
                .toArray();
        StripChart chart = new StripChart(
                tuning.sectors().stream()
                        .map(c -> DisplayText.name(sectors.get(c.sector())))
                        .toList(),
                Axis.linear(
                        measure == Spread.Objective.VARIANCE ? "Variance of the ratios" : "Largest ratio, %", ends));
        for (int row = 0; row < tuning.sectors().size(); row++) {
            chart.bars(
                    row,
                    tuning.sectors().get(row).before().of(measure),
                    tuning.sectors().get(row).after().of(measure));
        }
        return chart.figure("Given parameters (pale, above) and tuned ones (dark, below).");
    }
}
