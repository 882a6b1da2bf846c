package org.lcal.engine.estimation.location;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/** The errors of a prediction of the second year in some of its zones, taken as normal. */
final class SecondYearErrors {
    /** Small zones are not predicted much better than those of this share of the mean size. */
    private static final double LEAST_SIZE = 0.25;

    /** Errors that are smaller than this were made by a model. */
    private static final double LEAST_VARIANCE = 1e-12;

    private final Scenario given;
    private final SecondYear year;
    private final IntPredicate fitted;
    private final List<Integer> scored;

    SecondYearErrors(Scenario given, SecondYear year, IntPredicate fitted) {
        this.given = given;
        this.year = year;
        this.fitted = fitted;
        scored = year.scored(given);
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

    /**
     * Adds the score of a prediction, and returns the log-likelihood of others at the spreads that it shows.
     *
     * @param stepped the prediction after a slope's step in each unknown
     */
    ToDoubleFunction<Grid> addScore(Score score, Grid predicted, List<Grid> stepped) {
        Map<Integer, Double> variances = variances(predicted);
        variances.forEach((n, variance) -> {
            double[] errors = errors(n, predicted);
            score.addErrors(
                    Evidence.SECOND_YEAR,
                    errors,
                    stepped.stream()
                            .map(other -> Likelihood.slope(errors, errors(n, other)))
                            .toArray(double[][]::new),
                    variance);
        });
        return other -> -Vectors.sum(variances.entrySet(), own -> {
                    double[] errors = errors(own.getKey(), other);
                    return Vectors.dot(errors, errors) / own.getValue();
                })
                / 2;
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
