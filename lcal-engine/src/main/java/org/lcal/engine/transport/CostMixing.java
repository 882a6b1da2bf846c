package org.lcal.engine.transport;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lcal.engine.io.builders.CostsBuilder.Measure;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * Chooses the costs for the next round from the last few, by Anderson mixing (Walker and Ni, 2011) of their logarithms.
 * Taking the transport model's costs as they come swings under heavy load. This differs from {@link
 * org.lcal.engine.numerics.Anderson} in keeping little, in single precision, since a round can have millions of costs.
 */
final class CostMixing {
    /** Older rounds were too far from the solution for their slopes to hold. */
    private static final int MEMORY = 4;

    /** Beyond this gap in the first round, the network's answer overshoots so far that half a step lands nearer than a whole one. */
    private static final double FAR = 0.3;

    /** Keeps the least squares solvable when two rounds have nearly the same residuals. */
    private static final double RIDGE = 1e-8;

    /** A shorter step would take more rounds to get anywhere than anyone waits for. */
    private static final double SHORTEST_STEP = 1.0 / 16;

    private final int[] sectors;
    private final int[] pairs;
    private final List<Round> rounds = new ArrayList<>();

    /** The share of the way from the costs in use to the answer. */
    private double step = 1;

    /**
     * For each sector and measure, and in it for each pair in use. Where a cost is 0 or has no path, nothing is mixed.
     *
     * @param answer the logarithm of the cost that came back, or NaN
     * @param residual that less the logarithm of the cost in use, or 0
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Round(float[][] answer, float[][] residual) {}

    CostMixing(Scenario scenario) {
        sectors = scenario.transportable();
        pairs = Pairs.used(scenario.zoning()).toArray();
    }

    Map<Integer, Costs> next(Map<Integer, Costs> used, Map<Integer, Costs> answer, double gap) {
        if (rounds.size() == MEMORY) {
            rounds.remove(0);
        }
        rounds.add(round(used, answer));
        double[] weights = weights();
        step = rounds.size() > 1 ? secantStep() : gap > FAR ? 0.5 : 1;
        double back = 1 - step;
        Map<Integer, Costs> next = new HashMap<>();
        for (int s = 0; s < sectors.length; s++) {
            Costs own = Objects.requireNonNull(answer.get(sectors[s]));
            next.put(
                    sectors[s],
                    new Costs(
                            own.zones(),
                            mixed(own.allDisutility(), 2 * s, weights, back),
                            mixed(own.allMoney(), 2 * s + 1, weights, back)));
        }
        return next;
    }

    private Round round(Map<Integer, Costs> used, Map<Integer, Costs> answer) {
        Round round =
                new Round(new float[2 * sectors.length][pairs.length], new float[2 * sectors.length][pairs.length]);
        for (int m = 0; m < 2 * sectors.length; m++) {
            Measure measure = m % 2 == 0 ? Measure.DISUTILITY : Measure.MONEY;
            float[] old = measure.of(Objects.requireNonNull(used.get(sectors[m / 2])));
            float[] now = measure.of(Objects.requireNonNull(answer.get(sectors[m / 2])));
            for (int k = 0; k < pairs.length; k++) {
                boolean mixes = Pairs.isOrdinary(old[pairs[k]]) && Pairs.isOrdinary(now[pairs[k]]);
                round.answer[m][k] = mixes ? (float) StrictMath.log(now[pairs[k]]) : Float.NaN;
                round.residual[m][k] = mixes ? (float) StrictMath.log((double) now[pairs[k]] / old[pairs[k]]) : 0;
            }
        }
        return round;
    }

    /**
     * The step that would have cancelled the last change of the residuals (Barzilai and Borwein, 1988). The more sharply
     * the network answers, the shorter it is.
     */
    private double secantStep() {
        Round last = rounds.get(rounds.size() - 1);
        Round before = rounds.get(rounds.size() - 2);
        double along = 0;
        double squares = 0;
        for (int m = 0; m < last.answer.length; m++) {
            for (int k = 0; k < pairs.length; k++) {
                double change = (double) last.residual[m][k] - before.residual[m][k];
                double move = (double) last.answer[m][k] - before.answer[m][k] - change;
                along -= Double.isNaN(move) ? 0 : move * change;
                squares += Double.isNaN(move) ? 0 : change * change;
            }
        }
        return Vectors.clamp(along > 0 ? along / squares : step / 2, SHORTEST_STEP, 1);
    }

    /** The combination of the rounds that has the smallest residual. Its weights add up to 1. */
    private double[] weights() {
        int count = rounds.size();
        double[][] gram = new double[count][count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                gram[a][b] = dot(rounds.get(a).residual, rounds.get(b).residual);
                gram[b][a] = gram[a][b];
            }
            gram[a][a] = gram[a][a] * (1 + RIDGE) + Float.MIN_NORMAL;
        }
        double[] weights = Vectors.solve(gram, Vectors.of(count, k -> 1));
        Vectors.scale(weights, 1 / Vectors.sum(weights));
        return weights;
    }

    private static double dot(float[][] a, float[][] b) {
        double sum = 0;
        for (int m = 0; m < a.length; m++) {
            for (int k = 0; k < a[m].length; k++) {
                sum += (double) a[m][k] * b[m][k];
            }
        }
        return sum;
    }

    /** The last says by what share of the residual to stop short of the answer. */
    private float[] mixed(float[] answer, int matrix, double[] weights, double back) {
        float[] costs = answer.clone();
        for (int k = 0; k < pairs.length; k++) {
            double log = 0;
            for (int r = 0; r < weights.length; r++) {
                log += weights[r] * (rounds.get(r).answer[matrix][k] - back * rounds.get(r).residual[matrix][k]);
            }
            float cost = (float) StrictMath.exp(log);
            costs[pairs[k]] = Pairs.isOrdinary(cost) ? cost : costs[pairs[k]];
        }
        return costs;
    }
}
