package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Projection;

/**
 * A prediction of a later observed year, beside three naive rivals. Grids hold the scored sectors only.
 *
 * @param raw the model's production
 * @param predictions the model's production scaled to the observed regional total, and the rivals'
 * @param housed the scored sectors that consume land or floorspace
 */
public record Hindcast(
        List<Integer> sectors, List<Integer> housed, Grid observed, Grid raw, Map<Predictor, Grid> predictions)
        implements Serializable {
    /** Observations this near to a multiple of others differ from it by their rounding. */
    private static final double SAME_PATTERN = 1e-4;

    /** The model and its rivals. */
    public enum Predictor {
        MODEL,
        NOTHING_CHANGES,
        ALL_GROW_ALIKE,
        FOLLOWS_FLOORSPACE
    }

    public static Hindcast of(Scenario base, SecondYear year, Grid predicted) {
        List<Integer> sectors = year.scored(base);
        Function<IntFunction<double[]>, Grid> grid = row -> new Grid(IntStream.range(0, base.sectorCount())
                .mapToObj(n -> sectors.contains(n) ? row.apply(n) : new double[base.zoneCount()])
                .toArray(double[][]::new));
        IntFunction<double[]> before = n -> new SecondYear(base).observed(n);
        Map<Predictor, Grid> predictions = new EnumMap<>(Predictor.class);
        predictions.put(Predictor.MODEL, grid.apply(n -> year.scaled(n, predicted.row(n))));
        predictions.put(Predictor.NOTHING_CHANGES, grid.apply(before));
        predictions.put(Predictor.ALL_GROW_ALIKE, grid.apply(n -> year.scaled(n, before.apply(n))));
        predictions.put(
                Predictor.FOLLOWS_FLOORSPACE,
                grid.apply(n -> year.scaled(n, Vectors.times(before.apply(n), year.supplyGrowth(base, n)))));
        return new Hindcast(
                sectors,
                sectors.stream().filter(n -> base.localInputs(n).length > 0).toList(),
                grid.apply(year::observed),
                grid.apply(n -> base.zoning().onHosts(z -> predicted.at(n, z))),
                predictions);
    }

    /** The test of a calibrated base year; nothing if it has no prediction. */
    public static Optional<Hindcast> attempt(Year base, SecondYear year, SupplyTies ties, Forecaster forecaster) {
        try {
            return Optional.of(of(
                    base.scenario(),
                    year,
                    year.predict(base, ties, forecaster).equilibrium().induced()));
        } catch (Obstacle.Met e) {
            return Optional.empty();
        }
    }

    /**
     * The test of parameters that were fitted on the second year, which must be scored on zones that the fit left out.
     *
     * @param whole the prediction by the parameters that saw all zones, which gives the regional totals
     * @param leftOut each zone's prediction by parameters that did not see it
     */
    public static Hindcast ofLeftOut(Scenario base, SecondYear year, Grid whole, Grid leftOut) {
        double[] factors = Vectors.of(
                base.sectorCount(),
                n -> Vectors.sum(base.zoning().onHosts(z -> whole.at(n, z))) / Vectors.sum(leftOut.row(n)));
        return of(base, year, Grid.of(base, (n, z) -> leftOut.at(n, z) > 0 ? factors[n] * leftOut.at(n, z) : 0));
    }

    /** Whether all that a year is scored on is an earlier year's, but for the totals, which a prediction is given. */
    public static boolean repeats(Scenario base, SecondYear year, SecondYear earlier) {
        List<Integer> sectors = year.scored(base);
        return !sectors.isEmpty()
                && sectors.stream()
                        .allMatch(n ->
                                Vectors.norm(Vectors.plus(year.scaled(n, earlier.observed(n)), -1, year.observed(n)))
                                        <= SAME_PATTERN * Vectors.norm(year.observed(n)));
    }

    public Grid by(Predictor predictor) {
        return Objects.requireNonNull(predictions.get(predictor));
    }

    /** The error ‖predicted - observed‖ / ‖observed‖ over some sectors' zones. */
    public double error(Predictor predictor, List<Integer> some) {
        return error(by(predictor), observed, some);
    }

    static double error(Grid predicted, Grid observed, List<Integer> some) {
        double[] truth = Vectors.flatten(some.stream().map(observed::row).toArray(double[][]::new));
        return Vectors.norm(Vectors.plus(
                        Vectors.flatten(some.stream().map(predicted::row).toArray(double[][]::new)), -1, truth))
                / Vectors.norm(truth);
    }

    /** The model's regional total over the observed one, less 1. */
    public double totalError(List<Integer> some) {
        return total(raw, some) / total(observed, some) - 1;
    }

    /** The regional total of some values over the base year's, less 1. */
    public double growth(Grid values, List<Integer> some) {
        return total(values, some) / total(by(Predictor.NOTHING_CHANGES), some) - 1;
    }

    private static double total(Grid values, List<Integer> some) {
        return Vectors.sum(some, n -> Vectors.sum(values.row(n)));
    }

    /** The rival with the smallest error, and of equals the simplest. */
    public Predictor bestRival(List<Integer> some) {
        return Arrays.stream(Predictor.values())
                .filter(each -> each != Predictor.MODEL && predictions.containsKey(each))
                .min(Comparator.comparingDouble(each -> error(each, some)))
                .orElseThrow();
    }

    /** The best rival, if it does better than the model by more than rounding. */
    public Optional<Predictor> betterRival(List<Integer> some) {
        return Optional.of(bestRival(some)).filter(best -> beatsModel(best, some));
    }

    /** Whether a rival does better than the model by more than rounding. */
    public boolean beatsModel(Predictor rival, List<Integer> some) {
        return error(rival, some) < error(Predictor.MODEL, some) - Projection.ACCEPTABLE;
    }

    /** The model's error over the best rival's: 1 if they differ by rounding alone, and infinite if only the rival has none. */
    public double ratio(List<Integer> some) {
        double own = error(Predictor.MODEL, some);
        double rival = error(bestRival(some), some);
        return Math.abs(own - rival) <= Projection.ACCEPTABLE
                ? 1
                : own / (rival <= Projection.ACCEPTABLE && own > rival ? 0 : rival);
    }

    /** Whether the year is the base year over again and the model says so, which tests nothing. */
    public boolean isTrivial(List<Integer> some) {
        return Math.max(error(Predictor.NOTHING_CHANGES, some), error(Predictor.MODEL, some)) <= Projection.ACCEPTABLE;
    }
}
