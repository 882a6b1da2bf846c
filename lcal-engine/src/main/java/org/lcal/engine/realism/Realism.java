package org.lcal.engine.realism;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Projection;
import org.lcal.engine.solver.Round;

/**
 * What the tests of the laws found on a calibrated model. Whether each holds is for the {@link Tolerances} to say.
 *
 * @param spendingLess the zones whose occupants spend less on premises when rents rise, so that a high rent attracts them
 * @param ties as they were tested
 * @param amplified the occupants whose attractor grows faster than they do
 */
public record Realism(
        List<Measurement> measurements,
        List<ShockResponse> responses,
        List<Integer> spendingLess,
        Premises premises,
        SupplyTies ties,
        List<Integer> amplified)
        implements Serializable {
    /** Effects of a change of 1% are then good to four digits, which is more than any is shown with. */
    private static final double TOLERANCE = Projection.ACCEPTABLE;

    /**
     * Tests a base year that has premises and occupants.
     *
     * @param homes the premises to which the published responses apply
     */
    public static Realism of(
            Year base, SupplyTies ties, List<Integer> homes, Workers workers, Consumer<Round> progress) {
        Scenario scenario = base.scenario();
        Premises premises = Premises.of(scenario);
        CellTests cells = new CellTests(base, ties, List.of(), workers);
        Experiments experiments = new Experiments(base, ties, homes, new Forecaster(workers, progress, TOLERANCE));
        return new Realism(
                        List.of(),
                        experiments.responses(),
                        cells.spendingLess(),
                        premises,
                        ties,
                        premises.occupants().stream()
                                .filter(n -> scenario.sector(n).attractorExponent() > 1)
                                .toList())
                .and(Stream.of(
                                cells.measurements(),
                                experiments.measurements(),
                                ScenarioTests.unhoused("", scenario, base))
                        .flatMap(List::stream)
                        .toList());
    }

    /** Those of its measurements that take whole forecasts. */
    public static List<Measurement> ofForecasts(
            Year base, SupplyTies ties, List<Integer> homes, Workers workers, Consumer<Round> progress) {
        return new Experiments(base, ties, homes, new Forecaster(workers, progress, TOLERANCE)).measurements();
    }

    /** With more measurements, all in the order of the tests and then of the sectors. */
    public Realism and(List<Measurement> more) {
        return new Realism(
                Stream.concat(measurements.stream(), more.stream())
                        .sorted(Comparator.comparing(Measurement::test).thenComparing(Measurement::sector))
                        .toList(),
                responses,
                spendingLess,
                premises,
                ties,
                amplified);
    }

    public List<Measurement> of(Measurement.Test test) {
        return measurements.stream().filter(each -> each.test() == test).toList();
    }
}
