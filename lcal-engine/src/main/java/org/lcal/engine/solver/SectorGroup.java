package org.lcal.engine.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.lcal.engine.numerics.Anderson;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Vectors;

/**
 * Fits transportable sectors that substitute for each other, usually a single one. {@link ShareFit} fits their shares;
 * this class finds the levels at which their totals match too, where a level can move a total.
 */
final class SectorGroup {
    /** In how many rounds the levels are sought afresh. Totals that still disagree after that have no solution. */
    private static final int MAX_RESTARTS = 4;

    /** Where those searches start, as multiples of the mean price, nearest first. */
    private static final double[] RESTART_HEIGHTS = {1, 0.8, 1.25, 0.5, 2};

    /** A total sums the errors of many shares, so it can be matched only to this multiple of their accuracy. */
    private static final double TOTALS_SLACK = 5;

    /**
     * The step in a level, in its units, from which slopes are taken: far above the error of the shares, far below any
     * bend.
     */
    private static final double SLOPE_STEP = 3e-4;

    /** The accuracy of shares at which such slopes are good enough to follow a shallow valley. */
    private static final double SLOPE_ACCURACY = 1e-11;

    /** The same for tethered levels, whose slopes are smaller still. */
    private static final double TETHERED_ACCURACY = 1e-12;

    /** The rounds in which prices move enough to change where a tethered level belongs. */
    private static final int TETHERING_ROUNDS = 8;

    /** A bound on the steps of one search, each of which gains a digit or more where there is a solution. */
    private static final int MAX_STEPS = 60;

    /** The largest change of the logarithm of a demand by one extrapolation, which keeps it finite. */
    private static final double LARGEST_LOG_CHANGE = 20;

    /** The mismatch that a tethered level accepts rather than move by a whole price. */
    private static final double TETHER = 3e-3;

    private final SolverState state;
    private final List<ShareFit> fits;
    private final List<PriceLevel> levels;
    private final boolean responsive;
    private final boolean tethered;
    private final Map<PriceLevel, LevelSearch> searches = new HashMap<>();
    private double[][] disutility = new double[0][];
    private double[][] demand = new double[0][];
    private double tolerance;
    private boolean jointlySolved;
    private int restarts;
    private int tetheredRounds;
    private double[] offsets = new double[0];

    private SectorGroup(SolverState state, List<Integer> sectors, boolean tethered) {
        this.tethered = tethered;
        this.state = state;
        fits = sectors.stream()
                .map(n -> new ShareFit(state.targets, n, state.economy.location(n), state.price[n], state.perceived[n]))
                .toList();
        levels = fits.stream().flatMap(fit -> fit.levels.stream()).toList();
        responsive = sectors.stream().anyMatch(state.scenario::isResponsive);
    }

    /**
     * The groups of a scenario, which can be solved side by side.
     *
     * @param tethered whether the levels of responsive goods stay near the mean price unless a move does real good
     */
    static List<SectorGroup> of(SolverState state, boolean tethered) {
        return state.scenario.substitutes().split(Arrays.stream(state.scenario.transportable())).stream()
                .map(sectors -> new SectorGroup(state, sectors, tethered))
                .toList();
    }

    /**
     * Moves the state's perceived prices to the best fit and stores the production in {@code induced}.
     *
     * @param newDemand the demand at the given disutilities
     * @param accuracy the relative error allowed in shares
     */
    void solve(double[][] newDisutility, double[][] newDemand, double accuracy, double[][] induced) {
        disutility = newDisutility.clone();
        demand = newDemand;
        tolerance = accuracy;
        for (PriceLevel level : levels) {
            if (!jointlySolved && !search(level).isAnchored()) {
                level.want(level.home(state.price[level.sector]));
            }
        }
        fitShares();
        if (tethered && responsive && !levels.isEmpty()) {
            matchTethered();
        } else if (fits.size() > 1) {
            matchJointly();
        } else {
            matchOneByOne();
        }
        fits.forEach(fit -> induced[fit.sector] = fit.production());
    }

    boolean hasTargets() {
        return !levels.isEmpty();
    }

    private LevelSearch search(PriceLevel level) {
        return searches.computeIfAbsent(level, key -> new LevelSearch(key, state));
    }

    private void matchOneByOne() {
        for (PriceLevel level : levels) {
            if (level.fixedByData) {
                search(level)
                        .run(mismatch(level), TOTALS_SLACK * tolerance, tolerance / InnerAccuracy.FORCING, wanted -> {
                            level.want(wanted);
                            fitShares();
                            return mismatch(level);
                        });
            }
        }
    }

    /**
     * Substitutes take demand from each other, so their levels are one least-squares problem. If their demand is
     * inelastic, raising all levels together hardly moves any total, and the solution lies along a shallow valley.
     */
    private void matchJointly() {
        jointlySolved = true;
        double goal = TOTALS_SLACK * tolerance;
        if (Vectors.maxAbs(mismatches()) <= goal) {
            return;
        }
        tolerance = Math.min(tolerance, SLOPE_ACCURACY);
        double[] start = actualLevels();
        BoundedLeastSquares.Fit best = leastSquares(this::moveTo, start, goal);
        if (best.largestResidual() > goal && restarts++ < MAX_RESTARTS) {
            for (double height : RESTART_HEIGHTS) {
                moveTo(byLevel(level -> height * level.mean(state.price[level.sector])));
                // A total may not respond until a bound is released, which derivatives cannot see but a search can.
                matchOneByOne();
                BoundedLeastSquares.Fit other = leastSquares(this::moveTo, actualLevels(), goal);
                best = other.norm() < best.norm() / 2 ? other : best;
                if (best.largestResidual() <= goal) {
                    break;
                }
            }
        }
        moveTo(best.point());
    }

    private void matchTethered() {
        tolerance = Math.min(tolerance, TETHERED_ACCURACY);
        double[] home = byLevel(level -> level.mean(state.price[level.sector]));
        double[] pull = byLevel(level -> TETHER / search(level).unit());
        UnaryOperator<double[]> residuals = wanted -> DoubleStream.concat(
                        Arrays.stream(moveTo(wanted)),
                        Arrays.stream(Vectors.times(Vectors.plus(wanted, -1, home), pull)))
                .toArray();
        // Once found, the offsets from the mean price stay, so that later rounds have a smooth map to settle on.
        if (offsets.length == 0 || ++tetheredRounds < TETHERING_ROUNDS) {
            offsets = Vectors.plus(leastSquares(residuals, home, 0).point(), -1, home);
        }
        jointlySolved = true;
        moveTo(Vectors.plus(home, 1, offsets));
    }

    private double[] actualLevels() {
        return byLevel(level -> level.mean(state.perceived[level.sector]));
    }

    private BoundedLeastSquares.Fit leastSquares(UnaryOperator<double[]> residuals, double[] start, double goal) {
        double[] unit = byLevel(level -> search(level).unit());
        return new BoundedLeastSquares(goal, MAX_STEPS)
                .minimise(
                        BoundedLeastSquares.differenced(
                                residuals,
                                byLevel(level -> SLOPE_STEP * search(level).unit())),
                        start,
                        new double[unit.length],
                        byLevel(level -> LevelSearch.REACH * search(level).unit()),
                        unit);
    }

    private double[] moveTo(double[] wanted) {
        for (int k = 0; k < wanted.length; k++) {
            levels.get(k).want(wanted[k]);
        }
        fitShares();
        return mismatches();
    }

    private double[] byLevel(ToDoubleFunction<PriceLevel> value) {
        return Vectors.of(levels, value);
    }

    private double[] mismatches() {
        return byLevel(this::mismatch);
    }

    private double mismatch(PriceLevel level) {
        return fits.stream()
                .filter(fit -> fit.sector == level.sector)
                .mapToDouble(fit -> level.mismatch(fit.production()))
                .sum();
    }

    /** Fits the shares at the wanted levels. Responsive demand moves with the fit, so the two are brought to agree. */
    private void fitShares() {
        Anderson mixer = null;
        for (int round = 0; round < MAX_STEPS; round++) {
            fits.forEach(fit -> fit.solve(demand[fit.sector], tolerance));
            if (!responsive) {
                return;
            }
            double[] before = logDemand();
            fits.forEach(fit ->
                    disutility[fit.sector] = state.economy.location(fit.sector).disutility());
            demand = state.economy.demand(state.induced, disutility);
            double[] after = logDemand();
            if (Vectors.maxAbs(Vectors.plus(after, -1, before)) <= tolerance) {
                return;
            }
            mixer = mixer == null ? new Anderson(Vectors.filled(after.length, 1)) : mixer;
            double[] next = mixer.next(before, after);
            double[] mixed = Vectors.flatten(rows(demand));
            Arrays.setAll(
                    mixed,
                    k -> mixed[k]
                            * StrictMath.exp(
                                    Vectors.clamp(next[k] - after[k], -LARGEST_LOG_CHANGE, LARGEST_LOG_CHANGE)));
            Vectors.unflatten(mixed, rows(demand));
        }
    }

    /** Demand falls exponentially with disutility, so it is mixed in logarithms. */
    private double[] logDemand() {
        return Arrays.stream(Vectors.flatten(rows(demand)))
                .map(each -> Targets.logRatio(each, 1))
                .toArray();
    }

    private double[][] rows(double[][] grid) {
        return fits.stream().map(fit -> grid[fit.sector]).toArray(double[][]::new);
    }
}
