package org.lcal.engine.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Round;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.SolverState;
import org.lcal.engine.solver.Targets;

/** Minimises cost function (3.4) of Capelle et al. (2017) with Commons Math's Levenberg–Marquardt. */
final class JointMethod {
    /** The Jacobian is dense, and each step costs the cube of this. */
    static final int MAX_UNKNOWNS = 1000;

    private final JointProblem problem;
    private final Consumer<Round> progress;
    private final List<Round> rounds = new ArrayList<>();
    private double[] best;
    private double bestNorm = Double.POSITIVE_INFINITY;

    private JointMethod(JointProblem problem, Consumer<Round> progress) {
        this.problem = problem;
        this.progress = progress;
        best = problem.point();
    }

    /** What the scenario has that this method cannot solve, by name; empty if nothing. */
    static List<String> refusals(Targets targets) {
        Scenario scenario = targets.scenario();
        List<String> refusals = new ArrayList<>();
        int unknowns = 0;
        for (int n = 0; n < scenario.sectorCount(); n++) {
            int sector = n;
            if (scenario.isTransportable(n) && scenario.isResponsive(n)) {
                refusals.add("elastic or substitutable demand for transportable " + scenario.describe(n));
            }
            if (scenario.isConsumed(n) && scenario.sector(n).priceCostRatio() > 0) {
                refusals.add("the price-cost ratio of " + scenario.describe(n));
            }
            scenario.zonesWhere(z -> targets.role(sector, z) == Targets.Role.FLEXIBLE)
                    .findFirst()
                    .ifPresent(z -> refusals.add("the free cell or import quota of " + scenario.describe(sector, z)));
            for (int z = 0; z < scenario.zoneCount(); z++) {
                unknowns +=
                        (targets.isFitted(n, z) ? 1 : 0) + (scenario.zoning().isHost(z) ? 1 : 0);
            }
        }
        if (unknowns > MAX_UNKNOWNS) {
            refusals.add(unknowns + " prices and shadow prices (the limit is " + MAX_UNKNOWNS + ")");
        }
        return refusals;
    }

    static Solution solve(
            Targets targets, Grid start, CalibrationOptions options, Workers workers, Consumer<Round> progress) {
        SolverState state = new SolverState(targets, start, workers);
        state.balanceTotals(state.induced);
        JointMethod method = new JointMethod(new JointProblem(state, options.priceWeight()), progress);
        boolean settled = method.minimise();
        boolean positive = state.economy.hasPositivePrices();
        return new Solution(state.settle(), method.rounds, settled, positive, options.tolerance());
    }

    /** Leaves the state at the best point, and returns whether the optimiser stopped by itself. */
    private boolean minimise() {
        boolean settled = true;
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.1)
                    .withCostRelativeTolerance(1e-14)
                    .withParameterRelativeTolerance(1e-13)
                    .optimize(new LeastSquaresBuilder()
                            .model(this::evaluate)
                            .target(new double[problem.residualCount()])
                            .start(best)
                            .maxIterations(200)
                            .maxEvaluations(1000)
                            .build());
        } catch (ConvergenceException | MaxCountExceededException e) {
            // The first says that rounding error stops further progress; the fit is judged afterwards.
            settled = e instanceof ConvergenceException;
        }
        problem.residuals(best);
        return settled;
    }

    private Pair<RealVector, RealMatrix> evaluate(RealVector point) {
        double[] x = point.toArray();
        double[] residuals = problem.residuals(x);
        double norm = Vectors.norm(residuals);
        if (norm < bestNorm) {
            double change = Vectors.norm(Vectors.plus(x, -1, best)) / Math.max(Vectors.norm(x), 1e-300);
            Round round = new Round(rounds.size() + 1, rounds.isEmpty() ? 1 : change);
            rounds.add(round);
            progress.accept(round);
            bestNorm = norm;
            best = x;
        }
        Arrays.setAll(residuals, k -> Double.isFinite(residuals[k]) ? residuals[k] : 1e150);
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(problem.jacobian(), false));
    }
}
