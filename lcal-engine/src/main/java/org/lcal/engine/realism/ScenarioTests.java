package org.lcal.engine.realism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/** The tests of laws 1, 3 and 4 on the base year and on the modeller's own scenarios. */
public final class ScenarioTests {
    /** Moves within this share of a zone's occupants are as little as the second law allows, whether or not they die away. */
    private static final double LITTLE = Tolerances.DEFAULT.evenChange() / 100;

    /** Less growth than this has effects that the solver's and the calibration's errors can outweigh. */
    private static final double NOTICEABLE = 1e-3;

    private ScenarioTests() {}

    /**
     * For each sector that needs land or floorspace, a measurement of each zone in which it is without, or one of 0 for the region.
     *
     * @param base the base year, in which a zone may do without one of several needs, and floorspace without its land
     */
    public static List<Measurement> unhoused(String code, Scenario base, Year year) {
        Scenario scenario = year.scenario();
        List<Measurement> found = new ArrayList<>();
        scenario.sectorsWhere(n -> scenario.localInputs(n).length > 0).forEach(n -> {
            List<Integer> goods = Arrays.stream(scenario.localInputs(n)).boxed().toList();
            List<Measurement> own = IntStream.concat(
                            Premises.lost(base, scenario, n),
                            scenario.zoning()
                                    .hosts()
                                    .filter(z -> !scenario.isLocal(n) && !Premises.offers(scenario, goods, z)))
                    .distinct()
                    .sorted()
                    .filter(z -> year.total(n, z) > 0)
                    .mapToObj(z -> new Measurement(Measurement.Test.UNHOUSED, n, z, code, year.total(n, z)))
                    .toList();
            found.addAll(
                    own.isEmpty()
                            ? List.of(new Measurement(Measurement.Test.UNHOUSED, n, Measurement.ALL, code, 0))
                            : own);
        });
        return found;
    }

    /**
     * For a scenario that differs from its reference by building alone. The zones in which it builds count as one, under
     * the name of the one that gains most, since those that gain little may well lose people to the others.
     */
    public static List<Measurement> built(String code, List<Change> changes, Amounts reference, Year year) {
        Premises premises = Premises.of(year.scenario());
        Amounts after = Amounts.of(year);
        List<Integer> goods = premises.goods();
        Set<Integer> named = changes.stream()
                .filter(change -> goods.contains(change.sector()))
                .map(Change::zone)
                .collect(Collectors.toSet());
        List<Integer> zones = year.scenario()
                .zoning()
                .hosts()
                .filter(z ->
                        (named.contains(z) || named.contains(Increment.REGION)) && reference.sum(goods, List.of(z)) > 0)
                .boxed()
                .toList();
        double growth = after.growth(reference, goods, zones);
        if (!(growth > NOTICEABLE && reference.sum(premises.occupants(), zones) > 0)) {
            return List.of();
        }
        int zone = Collections.max(
                zones,
                Comparator.comparingDouble(z -> after.sum(goods, List.of(z)) - reference.sum(goods, List.of(z))));
        return List.of(
                new Measurement(
                        Measurement.Test.BUILT_RENT,
                        Measurement.ALL,
                        zone,
                        code,
                        after.priceChange(reference, goods, zones) / growth),
                new Measurement(
                        Measurement.Test.BUILT_OCCUPANTS,
                        Measurement.ALL,
                        zone,
                        code,
                        after.growth(reference, premises.occupants(), zones) / growth));
    }

    /**
     * For each cell in which a scenario builds a good whose supply has no bounds in the base year, and which it thereby holds at the base year's amount
     * and what it adds. That is as meant if all zones are held alike, at more than they would have had.
     */
    public static List<Measurement> heldBack(
            String code, List<Change> changes, Scenario base, Amounts reference, Equilibrium state) {
        Scenario scenario = state.scenario();
        List<Measurement> found = new ArrayList<>();
        Map<Integer, Set<Integer>> built = changes.stream()
                .filter(Change::builds)
                .collect(Collectors.groupingBy(
                        Change::sector, TreeMap::new, Collectors.mapping(Change::zone, Collectors.toSet())));
        built.forEach((n, named) -> {
            IntPredicate follows = z -> Cell.isUnbounded(scenario.cell(n, z).maximum()) && state.total(n, z) > 0;
            boolean othersFollow = scenario.zoning().hosts().anyMatch(follows);
            scenario.zoning()
                    .hosts()
                    .filter(z -> (named.contains(z) || named.contains(Increment.REGION))
                            && base.cell(n, z).total() > 0
                            && Cell.isUnbounded(base.cell(n, z).maximum())
                            && state.productionCost().at(n, z) > 0
                            && (othersFollow
                                    || scenario.cell(n, z).maximum()
                                            < reference.total().at(n, z)))
                    .forEach(z -> found.add(new Measurement(
                            Measurement.Test.HELD_BACK,
                            n,
                            z,
                            code,
                            Math.max(
                                    0,
                                    state.price().at(n, z)
                                                    / state.productionCost().at(n, z)
                                            - 1))));
        });
        return found;
    }

    /** For each good that a scenario builds in a zone which had no premises in use. */
    public static List<Measurement> newHomes(String code, Amounts before, Year year) {
        Scenario scenario = year.scenario();
        List<Integer> goods = Premises.of(scenario).goods();
        return goods.stream()
                .flatMap(n -> scenario.zoning()
                        .hosts()
                        .filter(z -> scenario.cell(n, z).minimum() > 0
                                && scenario.cell(n, z).weight() > 0
                                && before.sum(goods, List.of(z)) == 0)
                        .mapToObj(z -> new Measurement(
                                Measurement.Test.NEW_HOMES_EMPTY,
                                n,
                                z,
                                code,
                                Math.max(
                                        0,
                                        1
                                                - year.total(n, z)
                                                        / scenario.cell(n, z).minimum()))))
                .toList();
    }

    /** For a scenario without changes and the two years before it. It names the zone that moves most; nothing if every zone moves only a little. */
    public static Optional<Measurement> settling(
            String code, List<Integer> occupants, Amounts first, Amounts second, Amounts last) {

        double[] shifts = occupants.stream()
                .map(n -> Vectors.scaled(
                        last.shift(second, n), Vectors.sum(last.total().row(n))))
                .reduce((a, b) -> Vectors.plus(a, 1, b))
                .orElseThrow();
        if (IntStream.range(0, shifts.length)
                .allMatch(z -> Math.abs(shifts[z]) <= LITTLE * second.sum(occupants, List.of(z)))) {
            return Optional.empty();
        }
        return Optional.of(new Measurement(
                Measurement.Test.SETTLING,
                Measurement.ALL,
                Vectors.argMax(shifts.length, z -> Math.abs(shifts[z])),
                code,
                last.moved(second, occupants) / second.moved(first, occupants)));
    }
}
