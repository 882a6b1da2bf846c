package org.lcal.engine.tuning;

import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Ego;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Simplex;
import org.lcal.engine.numerics.Vectors;

/** Searches for the best parameters of one sector, with the others standing still. */
final class SectorSearch {
    private static final int MAX_ALTERNATIONS = 6;

    /** The relative change of λ below which it has settled. */
    private static final double SETTLED = 0.01;

    private final Response response;
    private final TuneOptions options;
    private final int last;
    private double[] best;
    private double least;

    /** The response's parameters are the ones to vary, with β first and λ last. */
    SectorSearch(Response response, TuneOptions options) {
        this.response = response;
        this.options = options;
        last = response.parameters.size() - 1;
        best = response.given();
        least = response.spread(best).of(options.objective());
    }

    double[] best() {
        return best.clone();
    }

    /** Every evaluation passes here, so the best one is never lost. */
    private double objective(double[] values) {
        return note(values, response.spread(values));
    }

    private double note(double[] values, Spread spread) {
        double value = spread.of(options.objective());
        if (value < least) {
            least = value;
            best = values.clone();
        }
        return value;
    }

    /**
     * Algorithm 1 of Gilquin et al. (2017): EGO on the selected parameters, then the analytic λ, until λ settles.
     *
     * @param selected indices of parameters other than λ
     */
    void alternate(int[] selected, Runnable progress) {
        boolean extended = options.algorithm() == TuneOptions.Algorithm.EXTENDED;
        double[] values = response.given();
        for (int round = 0; round < MAX_ALTERNATIONS; round++) {
            double[] fixed = values;
            if (selected.length > 0) {
                Ego.Result result = new Ego(options.leastImprovement(), options.maxSteps())
                        .minimise(
                                point -> {
                                    progress.run();
                                    return objective(place(fixed, selected, point));
                                },
                                selected.length,
                                extended ? List.of(shares(fixed, selected)) : List.of(),
                                Seeds.stream(options.seed(), "ego " + round, response.sector));
                values = place(fixed, selected, result.point());
            }
            double before = values[last];
            values[last] = response.analyticPriceScale(values);
            objective(values);
            if (Math.abs(values[last] - before) <= SETTLED * before) {
                return;
            }
        }
    }

    /**
     * Local search over all parameters. The objective has kinks where a ratio changes sign, so least squares on the signed
     * ratios goes first, from the given and the best values: it is smooth, and 0 where the objective is best.
     */
    void polish() {
        int[] all = IntStream.rangeClosed(0, last).toArray();
        double[] given = response.given();
        BoundedLeastSquares.Residuals ratios = BoundedLeastSquares.differenced(
                point -> {
                    double[] values = place(given, all, point);
                    double[] signed = response.ratios(values);
                    note(values, Spread.of(signed));
                    return signed;
                },
                Vectors.filled(all.length, 5e-4));
        for (double[] start : List.of(given, best)) {
            new BoundedLeastSquares(1e-9, 25, 1e-4)
                    .minimise(
                            ratios,
                            shares(start, all),
                            new double[all.length],
                            Vectors.filled(all.length, 1),
                            Vectors.filled(all.length, 1));
        }
        Simplex.minimise(point -> objective(place(given, all, point)), shares(best, all), 0.02, 1e-5, 60 * all.length);
    }

    private double[] place(double[] values, int[] indices, double[] shares) {
        double[] placed = values.clone();
        for (int k = 0; k < indices.length; k++) {
            Interval range = response.parameters.get(indices[k]).range();
            placed[indices[k]] = range.clamp(range.at(shares[k]));
        }
        return placed;
    }

    private double[] shares(double[] values, int[] indices) {
        return Vectors.of(
                indices, j -> Vectors.clamp(response.parameters.get(j).range().shareOf(values[j]), 0, 1));
    }
}
