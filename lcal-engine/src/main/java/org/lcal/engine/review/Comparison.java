package org.lcal.engine.review;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Trips;

/** A solved later scenario beside its reference. */
public record Comparison(BaseYear baseYear, Forecasts.Later later, Forecasts.Figures before, Forecasts.Figures after) {
    /** Of more zones than this, a reader is served by their sum and the largest. */
    private static final int SINGLE_ZONES = 10;

    /** One for each solved scenario, in their order. */
    public static List<Comparison> all(BaseYear baseYear, Forecasts.Figures base, Forecasts forecasts) {
        Map<String, Forecasts.Figures> solved = forecasts.solved().stream()
                .collect(Collectors.toMap(Forecasts.Later::code, later -> Objects.requireNonNull(later.figures())));
        return forecasts.solved().stream()
                .map(later -> new Comparison(
                        baseYear,
                        later,
                        solved.getOrDefault(later.reference(), base),
                        Objects.requireNonNull(later.figures())))
                .toList();
    }

    public static List<Comparison> all(ModelResults results) {
        return results.forecasts()
                .map(forecasts -> all(results.baseYear(), results.base(), forecasts))
                .orElse(List.of());
    }

    public Premises premises() {
        return after.accounts().premises();
    }

    /** The sectors that stand for people: the occupants of the premises or, without any, all that choose a zone. */
    public List<Integer> people() {
        return premises().occupants().isEmpty()
                ? baseYear.sectors(BaseYear.Kind.TRANSPORTABLE)
                : premises().occupants();
    }

    public List<Integer> region() {
        return baseYear.cellZones();
    }

    /** The zones on which the scenario acts, those that change most first, then all of them together, and last the region. */
    public List<List<Integer>> areas() {
        ToDoubleFunction<List<Integer>> size = zone ->
                Math.abs(after.amounts().sum(people(), zone) - before.amounts().sum(people(), zone));
        return Stream.concat(
                        later.zones().stream()
                                .map(List::of)
                                .sorted(Comparator.comparingDouble(size).reversed())
                                .limit(SINGLE_ZONES),
                        Stream.of(later.zones(), region()))
                .filter(zones -> !zones.isEmpty())
                .distinct()
                .toList();
    }

    /** The relative change of some sectors' production in some zones. */
    public double growth(List<Integer> sectors, List<Integer> zones) {
        return after.amounts().growth(before.amounts(), sectors, zones);
    }

    /** The relative change of what the earlier production would cost. */
    public double priceChange(List<Integer> sectors, List<Integer> zones) {
        return after.amounts().priceChange(before.amounts(), sectors, zones);
    }

    /** The relative change of the mean disutility of all trips. */
    public double tripChange() {
        return Trips.meanDisutility(after.trips()) / Trips.meanDisutility(before.trips()) - 1;
    }
}
