package org.lcal.engine.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.lcal.engine.diagnosis.Diagnosis;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.diagnosis.Fit;
import org.lcal.engine.diagnosis.Precheck;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.NewtonMethod;
import org.lcal.engine.solver.Round;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.Targets;

/** The entry to calibration. */
public record Calibrator(CalibrationOptions options, Workers workers, Consumer<Round> progress) {
    /**
     * The smoothings with which the classic method stands in: Tranus's usual one, then one for models on which that
     * oscillates.
     */
    private static final List<Double> SMOOTHINGS = List.of(2.0, 8.0);

    /** A calibrator that reports no progress. */
    public Calibrator(CalibrationOptions options, Workers workers) {
        this(options, workers, round -> {});
    }

    /** The features of a scenario that the joint method cannot solve, by name. */
    public static List<String> refusedByJoint(Scenario scenario) {
        return JointMethod.refusals(Targets.observed(scenario));
    }

    /** Reproduces the observations, starting from shadow prices of 0. */
    public Calibration calibrate(Scenario scenario) {
        return calibrate(Targets.observed(scenario), Grid.zeros(scenario));
    }

    /** Meets the targets, starting fitted cells from the given shadow prices. */
    public Calibration calibrate(Targets targets, Grid start) {
        Calibration direct = attempt(targets, start);
        if (direct.converged()
                || options.method() != Method.NEWTON
                || direct.findings().stream().noneMatch(finding -> finding.cause() == Finding.Cause.NOT_SETTLED)) {
            return direct;
        }
        for (double smoothing : SMOOTHINGS) {
            Calibration classic = judge(
                    targets, ClassicMethod.standIn(targets, start, options.tolerance(), smoothing, workers, progress));
            if (classic.converged()) {
                return classic.by(Facts.Route.CLASSIC);
            }
        }
        return direct;
    }

    /** The same without the slow routes of last resort, for one trial among many. */
    public Calibration attempt(Targets targets, Grid start) {
        Scenario scenario = targets.scenario();
        Calibration calibration = judge(targets, solve(targets, start));
        if (calibration.converged()
                || options.method() != Method.NEWTON
                || Arrays.stream(scenario.transportable()).noneMatch(scenario::isResponsive)
                || Precheck.of(targets).stream().anyMatch(Finding::isError)) {
            return calibration;
        }
        Calibration tethered =
                judge(targets, NewtonMethod.solveTethered(targets, start, options.tolerance(), workers, progress));
        return tethered.converged() ? tethered.by(Facts.Route.TETHERED_LEVELS) : calibration;
    }

    private Calibration judge(Targets targets, Solution solution) {
        Fit fit = new Fit(targets, solution.equilibrium());
        return new Calibration(
                options.method(),
                targets,
                solution,
                fit,
                Diagnosis.of(options.method() == Method.NEWTON, targets, solution, fit));
    }

    /** The same without judging or explaining the result. */
    public Solution solve(Targets targets, Grid start) {
        List<String> refusals = options.method() == Method.JOINT ? JointMethod.refusals(targets) : List.of();
        if (!refusals.isEmpty()) {
            throw new IllegalArgumentException("The joint method cannot solve " + String.join("; ", refusals));
        }
        return switch (options.method()) {
            case NEWTON -> NewtonMethod.solve(targets, start, options.tolerance(), workers, progress);
            case CLASSIC -> ClassicMethod.solve(targets, start, workers, progress);
            case JOINT -> JointMethod.solve(targets, start, options, workers, progress);
        };
    }
}
