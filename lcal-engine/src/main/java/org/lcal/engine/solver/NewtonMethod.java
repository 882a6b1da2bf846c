package org.lcal.engine.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * The decoupled method of Capelle et al. (2017), §3.2 and §3.3: local goods zone by zone, each transportable sector,
 * then prices. In the paper's model the second round only confirms the first. Land chains, free cells, elastic goods
 * and scaled logits couple the steps, and Anderson acceleration then takes the rounds to their fixed point.
 *
 * <p>With every shadow price held, the same rounds solve the forward model, (3.3) and (5.1).
 */
public final class NewtonMethod {
    /** Many times what a model that has a solution takes. */
    private static final int MAX_ROUNDS = 400;

    /** The rounds without progress after which to give up: time for the mixing to shorten its step to the least. */
    private static final int PATIENCE = 50;

    /** The rounds without progress after which a mismatch of totals is taken to be lasting. */
    private static final int PATIENCE_WITH_MISMATCH = 10;

    /**
     * The change below which a mismatch of totals is taken to be lasting, since it is then far smaller than any that
     * matters.
     */
    private static final double NEARLY_SETTLED = 1e-7;

    /**
     * The last change understates the distance to the fixed point, so it must be this many times below the tolerance.
     */
    private static final double SETTLING_MARGIN = 5;

    /** A change that rounding alone can cause. */
    private static final double ROUNDING = 1e-12;

    /**
     * A value below this share of its sector's largest counts as that large, so that dust does not keep the rounds going.
     */
    private static final double DUST = 1e-8;

    private final SolverState state;
    private final List<SectorGroup> groups;

    /** Whether no transportable sector has a production to meet, so that their totals follow from demand alone. */
    private final boolean forward;

    private NewtonMethod(SolverState state, boolean tethered) {
        this.state = state;
        groups = SectorGroup.of(state, tethered);
        forward = groups.stream().noneMatch(SectorGroup::hasTargets);
    }

    /** Solves for the targets, starting fitted cells at the given shadow prices. */
    public static Solution solve(
            Targets targets, Grid start, double tolerance, Workers workers, Consumer<Round> progress) {
        return new NewtonMethod(new SolverState(targets, start, workers), false).run(tolerance, progress);
    }

    /**
     * For goods whose demand barely responds to their level, so that the search for an exact match of totals has run
     * away: keeps such levels near the mean price and accepts a small mismatch.
     */
    public static Solution solveTethered(
            Targets targets, Grid start, double tolerance, Workers workers, Consumer<Round> progress) {
        return new NewtonMethod(new SolverState(targets, start, workers), true).run(tolerance, progress);
    }

    /** The forward model: the equilibrium of prices and productions at given shadow prices, whatever was observed. */
    public static Solution forward(Scenario scenario, Grid shadowPrices, double tolerance, Workers workers) {
        return solve(
                Targets.holding(scenario, (n, z) -> true, shadowPrices), shadowPrices, tolerance, workers, round -> {});
    }

    private Solution run(double tolerance, Consumer<Round> progress) {
        InnerAccuracy accuracy = new InnerAccuracy(tolerance, state.decoupled);
        StallWatch stall = new StallWatch();
        RoundMixing mixing = new RoundMixing(tolerance);
        List<Round> rounds = new ArrayList<>();
        boolean followsMismatch = state.decoupled || forward;
        while (true) {
            Step step = new Step(accuracy, followsMismatch);
            Round round = new Round(rounds.size() + 1, step.change);
            rounds.add(round);
            progress.accept(round);
            stall.record(step.change);
            boolean settled = followsMismatch
                    && accuracy.isFinal()
                    && step.change <= Math.max(tolerance / SETTLING_MARGIN, ROUNDING);
            if (settled || rounds.size() >= MAX_ROUNDS || stall.idleRounds() >= PATIENCE || Double.isNaN(step.change)) {
                return new Solution(state.settle(), rounds, settled, step.pricesPositive, tolerance);
            }
            Vectors.unflatten(mixing.next(step.start, step.result, step.weight, step.change), unknowns());
            accuracy.follow(step.change, stall.idleRounds() > 1);
            if (!followsMismatch
                    && (step.change <= Math.max(tolerance, NEARLY_SETTLED)
                            || stall.idleRounds() >= PATIENCE_WITH_MISMATCH)) {
                followsMismatch = true;
                mixing.forgetHistory();
                stall.forgetLowest();
                accuracy.makeFinal();
            }
        }
    }

    /** One round: it fits the perceived prices, then finds the prices and productions that follow from them. */
    private final class Step {
        final double[] start;
        final double[] result;
        final double[] weight;
        final double change;
        final boolean pricesPositive;

        Step(InnerAccuracy accuracy, boolean followsMismatch) {
            double[][] induced = fit(accuracy.current(), followsMismatch);
            state.economy.moveTo(state.perceived);
            double[][] price = Vectors.copy(state.price);
            double[][] paid = Vectors.copy(state.paid);
            pricesPositive = state.economy.solvePrices(price, paid, accuracy.forPrices(price[0].length));
            if (forward) {
                state.balanceTotals(induced);
            }
            double[][] after = stack(price, paid, induced);
            weight = Vectors.inverseSizes(after, DUST);
            start = Vectors.flatten(unknowns());
            result = Vectors.flatten(after);
            change = Vectors.maxAbs(Vectors.times(Vectors.plus(result, -1, start), weight));
        }
    }

    /** The rows of the state that one round hands to the next. */
    private double[][] unknowns() {
        return stack(state.price, state.paid, state.induced);
    }

    /**
     * Moves the perceived prices to the targets at the present prices, and returns the production there.
     *
     * @param followsMismatch whether fitted cells count as modelled rather than as observed. A mismatch that lasts
     *     must reach demand for the result to be an equilibrium, but the passing ones of early rounds would only
     *     mislead the search for levels.
     */
    private double[][] fit(double accuracy, boolean followsMismatch) {
        Economy economy = state.economy;
        double[][] induced = economy.demand(state.induced);
        double[][] disutility = economy.disutility();
        state.forEachCell((n, z) -> {
            if (!state.scenario.isTransportable(n) && state.targets.role(n, z) == Targets.Role.IDLE) {
                state.perceived[n][z] = state.price[n][z];
            }
        });
        economy.overHosts(z -> ZoneFit.solve(state, z, disutility, accuracy, induced));
        for (int n = 0; n < induced.length; n++) {
            disutility[n] = state.scenario.isTransportable(n) ? disutility[n] : state.perceived[n];
        }
        boolean responsive = Arrays.stream(state.scenario.transportable()).anyMatch(state.scenario::isResponsive);
        double[][] demand = responsive ? economy.demand(state.induced, disutility) : economy.demand(state.induced);
        economy.workers().forEach(groups.size(), g -> groups.get(g).solve(disutility, demand, accuracy, induced));
        double[][] next = economy.newGrid();
        state.forEachCell((n, z) -> next[n][z] = followsMismatch || !state.targets.isFitted(n, z)
                ? state.feedback(n, z, induced[n][z])
                : state.targets.lower(n, z));
        return next;
    }

    private static double[][] stack(double[][]... grids) {
        return Arrays.stream(grids).flatMap(Arrays::stream).toArray(double[][]::new);
    }
}
