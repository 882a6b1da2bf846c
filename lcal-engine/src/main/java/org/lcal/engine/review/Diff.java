package org.lcal.engine.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * What changed between two locks, for any renderer.
 *
 * @param moves the cells whose ratio changed, the largest change first
 * @param figures tax revenues, trip costs and the errors in the second year
 * @param forecasts the cells whose forecast changed, those that matter most first; a variant has effects instead
 * @param roster sentences on zones and sectors added, removed or renamed
 */
public record Diff(
        List<String> inputs,
        List<Change> parameters,
        List<SectorChange> sectors,
        List<Move> moves,
        List<Change> figures,
        List<ForecastMove> forecasts,
        List<Effect> effects,
        List<String> roster) {
    private static final Pattern SECTOR = Pattern.compile("sector (\\d{1,9})");
    private static final Map<String, String> INPUTS = Map.of(
            "observations",
            "Production and exogenous demand",
            "valueAdded",
            "Value added",
            "attractorWeights",
            "Attractor weights",
            "bounds",
            "Restrictions and import bounds",
            "costs",
            "Transport costs",
            "agreedCosts",
            "Agreed transport costs");

    /** A parameter or setting, with "none" where one side lacks it. */
    public record Change(String name, String before, String after) {}

    /** The largest and the mean ratio of a sector; NaN where one side lacks the sector. */
    public record SectorChange(
            Label sector, double largestBefore, double largestAfter, double meanBefore, double meanAfter) {}

    /** The signed ratio of a cell that both sides have. */
    public record Move(Label sector, Label zone, double before, double after) {}

    /** The production of a cell in a later scenario that both sides have. */
    public record ForecastMove(Label scenario, Label sector, Label zone, double before, double after) {}

    public static Diff between(Lock before, Lock after) {
        SortedMap<String, Label> sectors = new TreeMap<>(before.labels("sector"));
        sectors.putAll(after.labels("sector"));
        SortedMap<String, Label> zones = new TreeMap<>(before.labels("zone"));
        zones.putAll(after.labels("zone"));
        List<SectorChange> summaries = new ArrayList<>();
        List<Move> moves = new ArrayList<>();
        for (Label sector : sectors.values()) {
            DoubleSummaryStatistics old = new DoubleSummaryStatistics();
            DoubleSummaryStatistics now = new DoubleSummaryStatistics();
            for (Label zone : zones.values()) {
                Optional<Double> was = before.ratio(sector, zone);
                Optional<Double> is = after.ratio(sector, zone);
                was.ifPresent(ratio -> old.accept(Math.abs(ratio)));
                is.ifPresent(ratio -> now.accept(Math.abs(ratio)));
                if (was.isPresent() && is.isPresent() && !was.equals(is)) {
                    moves.add(new Move(sector, zone, was.get(), is.get()));
                }
            }
            if (old.getCount() + now.getCount() > 0) {
                summaries.add(new SectorChange(
                        sector,
                        largest(old),
                        largest(now),
                        old.getSum() / (double) old.getCount(),
                        now.getSum() / (double) now.getCount()));
            }
        }
        moves.sort(Comparator.comparingDouble(move -> -Math.abs(move.after() - move.before())));
        List<String> roster = new ArrayList<>(roster("sector", before, after));
        roster.addAll(roster("zone", before, after));
        roster.addAll(roster("forecast", before, after));
        List<Change> figures = new ArrayList<>();
        after.scenarios().forEach((code, scenario) -> {
            if (before.hasForecast(code)
                    && after.hasForecast(code)
                    && !before.reference(code).equals(after.reference(code))) {
                String none = "the scenario before it";
                roster.add("Scenario " + code + " is now compared with "
                        + after.reference(code).orElse(none) + ", and not with "
                        + before.reference(code).orElse(none));
            }
            Change tax = new Change(
                    "Tax revenue in " + code,
                    before.entries().getOrDefault(Lock.taxKey(code), "none"),
                    after.entries().getOrDefault(Lock.taxKey(code), "none"));
            if (!tax.before().equals(tax.after())) {
                figures.add(tax);
            }
        });
        figures.addAll(changes(Lock.TRIPS, before, after, sectors));
        for (Observed year : Observed.values()) {
            changes(Lock.prefix(year), before, after, sectors)
                    .forEach(change -> figures.add(
                            new Change(change.name() + " in the " + year, change.before(), change.after())));
        }
        List<Change> parameters = new ArrayList<>(changes("calibration ", before, after, sectors));
        parameters.addAll(changes("parameter ", before, after, sectors));
        return new Diff(
                inputs(changes("input ", before, after, sectors)),
                parameters,
                summaries,
                moves,
                figures,
                forecasts(before, after),
                Effect.between(before, after),
                roster);
    }

    /** A move counts by its share of the cell, but a tiny cell counts as one of its sector's mean size. */
    private static List<ForecastMove> forecasts(Lock before, Lock after) {
        Map<ForecastMove, Double> weights = new LinkedHashMap<>();
        List<Label> zones = after.zones();
        List<Label> sectors = after.sectors();
        for (Label scenario : after.scenarios().values()) {
            boolean inBoth = before.hasForecast(scenario.code()) && after.hasForecast(scenario.code());
            for (Label sector : inBoth && after.reference(scenario.code()).isEmpty() ? sectors : List.<Label>of()) {
                List<ForecastMove> cells = zones.stream()
                        .map(zone -> new ForecastMove(
                                scenario,
                                sector,
                                zone,
                                before.forecast(scenario.code(), sector, zone, Lock.Measure.PRODUCTION),
                                after.forecast(scenario.code(), sector, zone, Lock.Measure.PRODUCTION)))
                        .toList();
                double mean = Statistics.mean(Vectors.of(cells, move -> Math.max(move.before(), move.after())));
                cells.stream()
                        .filter(move -> move.before() != move.after())
                        .forEach(move -> weights.put(
                                move, Math.abs(move.after() - move.before()) / Math.max(move.before(), mean)));
            }
        }
        return byWeight(weights);
    }

    static <T> List<T> byWeight(Map<T, Double> weights) {
        return weights.entrySet().stream()
                .sorted(Map.Entry.<T, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static double largest(DoubleSummaryStatistics ratios) {
        return ratios.getCount() == 0 ? Double.NaN : ratios.getMax();
    }

    public boolean isEmpty() {
        return inputs.isEmpty()
                && parameters.isEmpty()
                && moves.isEmpty()
                && figures.isEmpty()
                && forecasts.isEmpty()
                && effects.isEmpty()
                && roster.isEmpty();
    }

    private static List<Change> changes(String prefix, Lock before, Lock after, Map<String, Label> sectors) {
        SortedMap<String, Change> changes = Lock.sorted();
        Stream.concat(before.entries().keySet().stream(), after.entries().keySet().stream())
                .filter(key -> key.startsWith(prefix)
                        && !Objects.equals(
                                before.entries().get(key), after.entries().get(key)))
                .forEach(key -> changes.put(
                        key,
                        new Change(
                                SECTOR.matcher(key.substring(prefix.length())).replaceAll(id -> {
                                    Label label = sectors.get(id.group(1));
                                    return Matcher.quoteReplacement(label == null ? id.group() : label.toString());
                                }),
                                before.entries().getOrDefault(key, "none"),
                                after.entries().getOrDefault(key, "none"))));
        return List.copyOf(changes.values());
    }

    /** One line for each kind of input, with the sectors in which it changed. */
    private static List<String> inputs(List<Change> changes) {
        Map<String, List<String>> byKind = new TreeMap<>();
        for (Change change : changes) {
            int split = change.name().lastIndexOf(' ');
            String kind = INPUTS.getOrDefault(change.name().substring(split + 1), "The list of zones");
            List<String> sectors = byKind.computeIfAbsent(kind, key -> new ArrayList<>());
            if (split > 0) {
                sectors.add(change.name().substring(0, split));
            }
        }
        return byKind.entrySet().stream()
                .map(kind ->
                        kind.getKey() + (kind.getValue().isEmpty() ? "" : " of " + Problems.listed(kind.getValue())))
                .toList();
    }

    private static List<String> roster(String kind, Lock before, Lock after) {
        SortedMap<String, Label> old = before.labels(kind);
        SortedMap<String, Label> now = after.labels(kind);
        Map<String, List<String>> groups = new TreeMap<>();
        BiConsumer<String, String> note = (verb, text) ->
                groups.computeIfAbsent(verb, key -> new ArrayList<>()).add(text);
        now.forEach((id, label) -> {
            Label earlier = old.get(id);
            if (!label.equals(earlier)) {
                note.accept(
                        earlier == null ? "Added" : "Renamed",
                        earlier == null ? label.toString() : earlier + " to " + label);
            }
        });
        old.values().stream()
                .filter(label -> !now.containsKey(label.code()))
                .forEach(label -> note.accept("Removed", label.toString()));
        return groups.entrySet().stream()
                .map(group -> group.getKey() + " " + kind + (group.getValue().size() > 1 ? "s " : " ")
                        + Problems.listed(group.getValue()))
                .toList();
    }
}
