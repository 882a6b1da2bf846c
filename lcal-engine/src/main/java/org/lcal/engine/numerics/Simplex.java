package org.lcal.engine.numerics;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Commons Math's Nelder–Mead search, kept inside the unit cube and to a budget. It needs no smoothness. */
public final class Simplex {
    private final ToDoubleFunction<double[]> function;
    private double[] best;
    private double least = Double.POSITIVE_INFINITY;
    private int evaluations;

    private Simplex(ToDoubleFunction<double[]> function, double[] start) {
        this.function = function;
        best = inside(start);
    }

    /**
     * The best point seen. A value of NaN counts as worse than any other.
     *
     * @param step the size of the first simplex
     * @param precision the size at which to stop
     */
    public static double[] minimise(
            ToDoubleFunction<double[]> function, double[] start, double step, double precision, int budget) {
        Simplex search = new Simplex(function, start);
        double[] steps =
                Arrays.stream(search.best).map(x -> x + step > 1 ? -step : step).toArray();
        new SimplexOptimizer((round, before, after) -> search.evaluations >= budget
                        || Vectors.maxAbs(Vectors.plus(after.getPointRef(), -1, search.best)) < precision)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(search::at),
                        GoalType.MINIMIZE,
                        new InitialGuess(search.best),
                        new NelderMeadSimplex(steps));
        return search.best;
    }

    private static double[] inside(double[] point) {
        return Arrays.stream(point).map(x -> Vectors.clamp(x, 0, 1)).toArray();
    }

    /** Outside the cube, the value at its face plus a slope that leads back. */
    private double at(double[] point) {
        evaluations++;
        double[] inside = inside(point);
        double value = function.applyAsDouble(inside);
        if (value < least) {
            least = value;
            best = inside;
        }
        return Double.isFinite(value)
                ? value + (Math.abs(value) + 1e-12) * Vectors.norm(Vectors.plus(point, -1, inside))
                : Double.MAX_VALUE;
    }
}
