package org.lcal.engine.pruning;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Misfit against the number of shadow prices kept.
 *
 * @param observations how many cells are pruned, the n of the information criteria
 * @param norm ‖X₀‖ over those cells
 */
public record Curve(int observations, double norm, List<Point> points, Point chosen) implements Serializable {
    /**
     * One pruned model.
     *
     * @param prediction its misfit in the second year, or NaN if that was not computed or has no equilibrium
     */
    public record Point(int kept, double misfit, double prediction) implements Serializable {}

    /** Akaike's criterion for normal errors of unknown variance, n ln(RSS / n) + 2k. */
    public double aic(Point point) {
        return deviance(point) + 2.0 * point.kept();
    }

    /** Schwarz's criterion, n ln(RSS / n) + k ln n. */
    public double bic(Point point) {
        return deviance(point) + point.kept() * StrictMath.log(observations);
    }

    /** NaN for an exact fit, where the likelihood has no maximum. */
    private double deviance(Point point) {
        double error = point.misfit() * norm;
        return point.kept() < observations && point.misfit() > 1e-7
                ? observations * StrictMath.log(error * error / observations)
                : Double.NaN;
    }

    /** The point that predicts the second year best, if there is a second year. */
    public Optional<Point> bestPrediction() {
        return points.stream()
                .filter(point -> !Double.isNaN(point.prediction()))
                .min(Comparator.comparingDouble(Point::prediction));
    }
}
