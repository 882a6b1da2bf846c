package org.lcal.engine.pruning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.numerics.Vectors;

/** The order in which one subproblem takes its candidates, and the squared error left after each. */
final class KeepOrder {
    /** The candidates that may be kept, those forced in first. */
    final List<Candidate> order = new ArrayList<>();

    /** The sum of squared errors with none, one, two and so on of them. */
    final List<Double> errors = new ArrayList<>();

    private final Subproblem problem;
    private final PruneOptions options;
    private final PricesAndQuantities full;
    private final boolean[] kept;
    private double[] shadowPrices;
    private Gains linear;

    KeepOrder(Subproblem problem, PruneOptions options, PricesAndQuantities full) {
        this.problem = problem;
        this.options = options;
        this.full = full;
        kept = new boolean[problem.candidates().size()];
        shadowPrices = problem.fit(kept, new double[kept.length]);
        linear = problem.gains();
        errors.add(linear.sumOfSquares());
        for (List<Integer> next = shortlist(); !next.isEmpty(); next = shortlist()) {
            if (problem.trials() == 0) {
                linear.keep(next.get(0));
                take(next.get(0), linear.sumOfSquares());
            } else {
                takeBest(next);
            }
        }
    }

    /** The candidates to try next, the most promising first. */
    private List<Integer> shortlist() {
        List<Candidate> cells = problem.candidates();
        List<Integer> open = new ArrayList<>();
        double[] promise = new double[kept.length];
        boolean forced = false;
        for (int c = 0; c < kept.length; c++) {
            Candidate cell = cells.get(c);
            if (!kept[c] && !options.forcedOut().contains(cell.sector(), cell.zone())) {
                boolean isForced = options.forcedIn().contains(cell.sector(), cell.zone());
                forced |= isForced;
                promise[c] = isForced
                        ? Double.POSITIVE_INFINITY
                        : options.rule() == PruneOptions.Rule.MISFIT
                                ? linear.of(c)
                                : Math.min(full.ratio(cell.sector(), cell.zone()), Double.MAX_VALUE);
                open.add(c);
            }
        }
        open.sort(Comparator.comparingDouble(c -> -promise[c]));
        boolean compares = !forced && options.rule() == PruneOptions.Rule.MISFIT;
        return open.subList(0, Math.min(open.size(), compares ? Math.max(1, problem.trials()) : 1));
    }

    private void takeBest(List<Integer> shortlist) {
        double[] start = shadowPrices;
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int c : shortlist) {
            kept[c] = true;
            double[] fitted = problem.fit(kept, start);
            double[] left = problem.errors();
            if (best < 0 || Vectors.dot(left, left) < least) {
                best = c;
                least = Vectors.dot(left, left);
                shadowPrices = fitted;
                linear = problem.gains();
            }
            kept[c] = false;
        }
        take(best, least);
        for (int c = 0; c < kept.length; c++) {
            if (kept[c]) {
                linear.keep(c);
            }
        }
    }

    private void take(int candidate, double error) {
        kept[candidate] = true;
        order.add(problem.candidates().get(candidate));
        errors.add(error);
    }

    /** The most error removed for each candidate taken, over any run of them from a position on. */
    double promise(int position) {
        double best = 0;
        for (int to = position + 1; to < errors.size(); to++) {
            best = Math.max(best, (errors.get(position) - errors.get(to)) / (to - position));
        }
        return best;
    }
}
