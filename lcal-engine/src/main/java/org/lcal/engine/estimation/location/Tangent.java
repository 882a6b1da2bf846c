package org.lcal.engine.estimation.location;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Limits;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Vectors;

/**
 * The second year and the laws to first order around some offsets. Leaving zones out moves an estimate little, so the fits
 * of all folds can share it, and need no pass over the pairs of zones.
 *
 * @param slopes those of the prediction, by each unknown
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
record Tangent(double[] offsets, Grid predicted, List<Grid> slopes, Limits limits) {
    Grid at(double[] other) {
        double[][] sum = predicted.toArray();
        for (int k = 0; k < offsets.length; k++) {
            for (int n = 0; n < sum.length; n++) {
                Vectors.addScaled(sum[n], other[k] - offsets[k], slopes.get(k).row(n));
            }
        }
        return new Grid(sum);
    }

    /** Adds the limits and the score of any errors at some offsets, and returns the log-likelihood of a prediction. */
    ToDoubleFunction<Grid> addScore(Score score, double[] other, Optional<SecondYearErrors> errors) {
        score.add(limits.moved(Vectors.plus(other, -1, offsets)));
        return errors.map(own -> own.addScore(
                        score,
                        at(other),
                        IntStream.range(0, other.length)
                                .mapToObj(k -> at(Likelihood.stepped(other, k)))
                                .toList()))
                .orElse(prediction -> 0);
    }

    /** The likelihood of some errors on this tangent. A point is its own offsets. */
    Likelihood<double[]> likelihood(SecondYearErrors errors) {
        return new Likelihood<>() {
            @Override
            public Optional<double[]> at(double[] other, double[] near) {
                return Optional.of(other);
            }

            @Override
            public Local<double[]> around(double[] other, double[] point, boolean[] free) {
                Score score = new Score(other.length);
                ToDoubleFunction<Grid> fit = addScore(score, other, Optional.of(errors));
                return new Local<>(
                        score,
                        next -> fit.applyAsDouble(Tangent.this.at(next)),
                        next -> limits.after(Vectors.plus(next, -1, offsets)));
            }
        };
    }
}
