package org.lcal.engine.estimation.location;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;

/**
 * The likelihood of a second year, given each sector's λ and how its weights grow with floorspace. The unknowns are the
 * offsets of λ from what the other evidence says, then the size exponents. A point is the model's prediction, scaled to
 * the year's totals.
 */
final class SecondYearLikelihood implements Likelihood<Grid> {
    /** Small zones are not predicted much better than those of this share of the mean size. */
    private static final double LEAST_SIZE = 0.25;

    /** Errors that are smaller than this were made by a model. */
    private static final double LEAST_VARIANCE = 1e-12;

    final List<SectorPosterior> estimates;
    final List<Integer> housed;

    private final Scenario given;
    private final SecondYear year;
    private final SupplyTies ties;
    private final List<Integer> scored;
    private final Workers workers;
    private final Consumer<String> progress;
    private IntPredicate fitted = zone -> true;
    private boolean frozen;
    private List<Grid> stepped = List.of();
    private Optional<Grid> steppedFrom = Optional.empty();

    SecondYearLikelihood(
            Scenario given,
            List<SectorPosterior> estimates,
            LocationData data,
            SupplyTies ties,
            Workers workers,
            Consumer<String> progress) {
        this.given = given;
        this.estimates = estimates;
        this.ties = ties.and(data.fixedExponents());
        this.workers = workers;
        this.progress = progress;
        year = data.secondYear().orElseThrow();
        scored = year.scored(given);
        housed = data.sectors().stream()
                .filter(n -> !data.fixedExponents().containsKey(n)
                        && scored.contains(n)
                        && Arrays.stream(year.supplyGrowth(given, n)).anyMatch(growth -> growth != 1))
                .toList();
    }

    /**
     * From now on only some zones count, and the slopes last taken serve, since leaving zones out moves the estimate
     * little.
     */
    void restrictTo(IntPredicate zones) {
        fitted = zones;
        frozen = true;
    }

    /** The value of each parameter and size exponent at some offsets. */
    Map<Parameter, Double> values(double[] offsets) {
        Map<Parameter, Double> start = Parameter.values(given.structure());
        Map<Parameter, Double> values = new LinkedHashMap<>();
        for (int k = 0; k < estimates.size(); k++) {
            SectorPosterior own = estimates.get(k);
            own.unknowns
                    .spread(own.at(own.offsets[SectorUnknowns.PRICE_SCALE] + offsets[k]))
                    .forEach((parameter, offset) ->
                            values.put(parameter, start.getOrDefault(parameter, 0.0) * StrictMath.exp(offset)));
        }
        IntStream.range(0, housed.size())
                .forEach(k -> values.put(
                        new Parameter(Parameter.Kind.SIZE_EXPONENT, housed.get(k)), offsets[estimates.size() + k]));
        return values;
    }

    Optional<Grid> at(double[] offsets, Workers inner) {
        progress.accept("predicting the second year at other price scales");
        return TrialModel.of(given, ties, values(offsets)).predict(year, inner);
    }

    @Override
    public Optional<Grid> at(double[] offsets, Grid near) {
        return at(offsets, workers);
    }

    /** Errors grow with the root of a cell's size, as those of counts do. */
    private double[] errors(int sector, Grid predicted) {
        double[] observed = year.observed(sector);
        double[] before = new SecondYear(given).observed(sector);
        double least = LEAST_SIZE * Statistics.mean(observed);
        return Vectors.of(
                observed.length,
                z -> fitted.test(z) ? (predicted.at(sector, z) - observed[z]) / Math.sqrt(before[z] + least) : 0);
    }

    @Override
    public Local<Grid> around(double[] offsets, Grid point, boolean[] free) {
        if (!frozen && IntStream.range(0, free.length).allMatch(k -> free[k])) {
            stepped = Batch.map(
                    given,
                    workers,
                    offsets.length,
                    (k, inner) -> at(Likelihood.stepped(offsets, k), inner).orElse(point));
            steppedFrom = Optional.of(point);
        }
        Grid from = steppedFrom.orElse(point);
        Score score = new Score(offsets.length);
        Map<Integer, Double> variances = variances(point);
        variances.forEach((n, variance) -> score.addErrors(
                Evidence.SECOND_YEAR,
                errors(n, point),
                stepped.stream()
                        .map(other -> Likelihood.slope(errors(n, from), errors(n, other)))
                        .toArray(double[][]::new),
                variance));
        return new Local<>(
                score,
                other -> -Vectors.sum(
                                variances.entrySet(),
                                own -> Vectors.dot(errors(own.getKey(), other), errors(own.getKey(), other))
                                        / own.getValue())
                        / 2);
    }

    /** Each sector has its own. The sectors of one zone tend to err together, which makes them count for less. */
    private Map<Integer, Double> variances(Grid point) {
        long zones = given.zoning().hosts().filter(fitted).count();
        Map<Integer, Double> variances = new TreeMap<>();
        double[] together = new double[given.zoneCount()];
        for (int n : scored) {
            double[] errors = errors(n, point);
            double variance = Math.max(LEAST_VARIANCE, Vectors.dot(errors, errors) / (double) Math.max(1, zones - 2));
            variances.put(n, variance);
            Vectors.addScaled(together, 1 / Math.sqrt(variance), errors);
        }
        double inflation = Math.max(1, Vectors.dot(together, together) / (double) (zones * scored.size()));
        variances.replaceAll((n, variance) -> variance * inflation);
        return variances;
    }
}
