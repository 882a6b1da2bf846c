package org.lcal.engine.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Anderson;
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
    /** The inner solves of a round are this much more accurate than the change of the round before. */
    static final double FORCING = 1e-3;

    private static final int MAX_ROUNDS = 400;
    private static final int PATIENCE = 50;

    private final State state;
    private final List<SectorGroup> groups;

    /** Whether no transportable sector has a production to meet, so that their totals follow from demand alone. */
    private final boolean forward;

    private NewtonMethod(State state, boolean tethered) {
        this.state = state;
        groups = SectorGroup.of(state, tethered);
        forward = groups.stream().noneMatch(SectorGroup::hasTargets);
    }

    /** Solves for the targets, starting fitted cells at the given shadow prices. */
    public static Solution solve(
            Targets targets, Grid start, double tolerance, Workers workers, Consumer<Round> progress) {
        return new NewtonMethod(new State(targets, start, workers), false).run(tolerance, progress);
    }

    /**
     * For goods whose demand barely responds to their level, so that the search for an exact match of totals has run
     * away: keeps such levels near the mean price and accepts a small mismatch.
     */
    static Solution solveTethered(
            Targets targets, Grid start, double tolerance, Workers workers, Consumer<Round> progress) {
        return new NewtonMethod(new State(targets, start, workers), true).run(tolerance, progress);
    }

    /** The forward model: the equilibrium of prices and productions at given shadow prices, whatever was observed. */
    public static Solution forward(Scenario scenario, Grid shadowPrices, double tolerance, Workers workers) {
        return solve(
                Targets.holding(scenario, (n, z) -> true, shadowPrices), shadowPrices, tolerance, workers, round -> {});
    }

    private Solution run(double tolerance, Consumer<Round> progress) {
        double finest = Math.max(tolerance / 50, 1e-13);
        double accuracy = state.decoupled ? finest : 1e-4;
        List<Round> rounds = new ArrayList<>();
        Anderson mixer = null;
        double best = Double.POSITIVE_INFINITY;
        int bestRound = 0;
        boolean followsMismatch = state.decoupled || forward;
        while (true) {
            double[][] induced = fit(accuracy, followsMismatch);
            state.economy.moveTo(state.perceived);
            double[][] price = Vectors.copy(state.price);
            double[][] paid = Vectors.copy(state.paid);
            // Far from the fixed point, the error of every price counts for little, not that of all together.
            boolean positive = state.economy.solvePrices(
                    price, paid, accuracy <= finest ? accuracy : accuracy * Math.sqrt(price[0].length));
            if (forward) {
                state.balanceTotals(induced);
            }
            double[][] before = stack(state.price, state.paid, state.induced);
            double[][] after = stack(price, paid, induced);
            double[] weight = Vectors.inverseSizes(after, 1e-8);
            double[] x = Vectors.flatten(before);
            double[] image = Vectors.flatten(after);
            double change = Vectors.maxAbs(Vectors.times(Vectors.plus(image, -1, x), weight));
            Round round = new Round(rounds.size() + 1, change);
            rounds.add(round);
            progress.accept(round);
            if (change < 0.9 * best) {
                best = change;
                bestRound = round.number();
            }
            boolean settled = followsMismatch && accuracy <= finest && change <= Math.max(tolerance / 5, 1e-12);
            if (settled || round.number() >= Math.min(MAX_ROUNDS, bestRound + PATIENCE) || Double.isNaN(change)) {
                return new Solution(state.settle(), rounds, settled, positive, tolerance);
            }
            mixer = mixer == null && round.number() > 1 ? new Anderson(weight) : mixer;
            double[] next = mixer == null || change <= tolerance ? image : mixer.next(x, image);
            Arrays.setAll(next, k -> Math.max(next[k], 0.1 * Math.min(x[k], image[k])));
            Vectors.unflatten(next, before);
            accuracy = Math.min(accuracy, Math.max(finest, change * FORCING));
            if (accuracy <= finest && round.number() > bestRound + 1) {
                // What stalls the rounds this late is the slack of the inner solves.
                accuracy = Math.max(1e-14, accuracy / 4);
            }
            if (!followsMismatch && (change <= Math.max(tolerance, 1e-7) || round.number() >= bestRound + 10)) {
                followsMismatch = true;
                mixer = null;
                best = Double.POSITIVE_INFINITY;
                accuracy = Math.min(accuracy, finest);
            }
        }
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
