package org.lcal.engine.realism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/** The tests of laws 3 and 4 on the base year and on the modeller's own scenarios. */
public final class ScenarioTests {
    /** Moves within this share of a zone's occupants are as little as the second law allows, whether or not they die away. */
    private static final double LITTLE = Tolerances.DEFAULT.evenChange() / 100;

    private ScenarioTests() {}

    /**
     * For each sector that needs premises, a measurement of each zone in which it is without them, or one of 0 for the region.
     *
     * @param base the base year, in which a zone may do without one of several needs
     */
    public static List<Measurement> unhoused(String code, Scenario base, Year year) {
        Scenario scenario = year.scenario();
        List<Measurement> found = new ArrayList<>();
        scenario.sectorsWhere(n -> !scenario.isLocal(n) && scenario.localInputs(n).length > 0)
                .forEach(n -> {
                    List<Integer> goods =
                            Arrays.stream(scenario.localInputs(n)).boxed().toList();
                    List<Measurement> own = IntStream.concat(
                                    Premises.lost(base, scenario, n),
                                    scenario.zoning().hosts().filter(z -> !Premises.offers(scenario, goods, z)))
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
