package org.lcal.engine.report.chapters;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.review.Comparison;

/** Draws each chain of scenarios over time: people and rents in the region, and in the zones where the chain acts. */
final class ChainCharts {
    /** The chains that a reader can take in. */
    private static final int MOST_CHAINS = 6;

    private final Map<String, Comparison> solved = new LinkedHashMap<>();
    private final Amounts base;

    ChainCharts(List<Comparison> changes, Amounts base) {
        this.base = base;
        changes.forEach(change -> solved.put(change.later().code(), change));
    }

    /** Nothing unless some scenario follows another. */
    List<Block> blocks() {
        Set<String> followed = solved.values().stream()
                .map(change -> change.later().previous())
                .collect(Collectors.toSet());
        List<Block.Figure> figures = solved.values().stream()
                .filter(last -> !followed.contains(last.later().code())
                        && solved.containsKey(last.later().previous()))
                .limit(MOST_CHAINS)
                .flatMap(last -> Stream.of(
                        draw(last, "People", (year, zones) -> year.sum(last.people(), zones)),
                        draw(
                                last,
                                "Rent",
                                (year, zones) -> year.sum(last.premises().goods(), zones) > 0
                                        ? rent(year, last.premises().goods(), zones)
                                        : Double.NaN)))
                .toList();
        return figures.isEmpty() ? List.of() : List.of(new Block.Heading("Over time"), new Block.Gallery(figures));
    }

    /** Of the base year's mix of floorspace, as far as it has any. */
    private double rent(Amounts year, List<Integer> goods, List<Integer> zones) {
        return base.sum(goods, zones) > 0 ? 1 + year.priceChange(base, goods, zones) : year.meanPrice(goods, zones);
    }

    private List<Comparison> chain(Comparison last) {
        Deque<Comparison> chain = new ArrayDeque<>();
        for (Comparison step = last;
                step != null;
                step = solved.get(step.later().previous())) {
            chain.push(step);
        }
        return List.copyOf(chain);
    }

    private Block.Figure draw(Comparison last, String measure, ToDoubleBiFunction<Amounts, List<Integer>> value) {
        List<Comparison> chain = chain(last);
        List<Integer> zones = chain.stream()
                .flatMap(step -> step.later().zones().stream())
                .distinct()
                .sorted()
                .toList();
        Map<String, double[]> lines = new LinkedHashMap<>();
        lines.put("The region", index(chain, year -> value.applyAsDouble(year, last.region())));
        if (!zones.isEmpty()) {
            lines.put(ForecastSummary.area(last, zones), index(chain, year -> value.applyAsDouble(year, zones)));
            Optional.ofNullable(solved.get(last.later().reference()))
                    .filter(reference -> last.later().isVariant() && base.sum(last.people(), zones) > 0)
                    .ifPresent(reference -> lines.put(
                            "The same in " + reference.later().code(),
                            index(chain(reference), year -> value.applyAsDouble(year, zones))));
        }
        List<String> codes = Stream.concat(
                        Stream.of(chain.get(0).later().previous()),
                        chain.stream().map(step -> step.later().code()))
                .toList();
        // With room for 1% either way, so that the solver's rounding never fills the chart.
        double[] all = DoubleStream.concat(
                        DoubleStream.of(99, 101), lines.values().stream().flatMapToDouble(Arrays::stream))
                .toArray();
        Plot plot = new Plot(Axis.named("Scenario", codes), Axis.linear(measure + ", at first 100", all));
        Iterator<String> styles = List.of("first", "second", "third").iterator();
        lines.forEach((name, values) -> plot.line(styles.next(), name, Vectors.of(values.length, k -> k), values));
        return plot.figure(measure + " on the way to " + last.later().title() + ".");
    }

    /** From the base year on, with 100 for the first year that has any. */
    private double[] index(List<Comparison> chain, ToDoubleFunction<Amounts> value) {
        double[] values = Stream.concat(
                        Stream.of(base), chain.stream().map(step -> step.after().amounts()))
                .mapToDouble(value)
                .toArray();
        return Vectors.scaled(
                values,
                100 / Arrays.stream(values).filter(each -> each > 0).findFirst().orElse(Double.NaN));
    }
}
