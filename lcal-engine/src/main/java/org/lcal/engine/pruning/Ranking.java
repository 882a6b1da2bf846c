package org.lcal.engine.pruning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.lcal.engine.model.Standing;

/**
 * All candidates in the order in which they are kept.
 *
 * @param forced how many at the start are forced in
 * @param errors the sum of squared errors with none, one, two and so on, as the subproblems see it
 */
record Ranking(List<Candidate> order, int forced, List<Double> errors) {
    private record Next(int ladder, int rung, double priority) {}

    /** Merges the ladders, always climbing the one whose next candidate ranks highest. */
    static Ranking merge(List<Ladder> ladders, PruneOptions options, Standing full) {
        PriorityQueue<Next> queue = new PriorityQueue<>(
                Comparator.comparingDouble((Next next) -> -next.priority()).thenComparingInt(Next::ladder));
        BiConsumer<Integer, Integer> offer = (index, rung) -> {
            Ladder ladder = ladders.get(index);
            if (rung < ladder.order.size()) {
                Candidate cell = ladder.order.get(rung);
                double priority = options.rule() == PruneOptions.Rule.MISFIT
                        ? ladder.promise(rung)
                        : full.ratio(cell.sector(), cell.zone());
                boolean forced = options.forcedIn().contains(cell.sector(), cell.zone());
                queue.add(new Next(
                        index, rung, forced ? Double.POSITIVE_INFINITY : Math.min(priority, Double.MAX_VALUE)));
            }
        };
        double error = 0;
        for (int index = 0; index < ladders.size(); index++) {
            error += ladders.get(index).errors.get(0);
            offer.accept(index, 0);
        }
        List<Candidate> order = new ArrayList<>();
        List<Double> errors = new ArrayList<>(List.of(error));
        int forced = 0;
        for (Next next = queue.poll(); next != null; next = queue.poll()) {
            Ladder ladder = ladders.get(next.ladder());
            order.add(ladder.order.get(next.rung()));
            error += ladder.errors.get(next.rung() + 1) - ladder.errors.get(next.rung());
            errors.add(error > 1e-14 * errors.get(0) ? error : 0);
            forced += next.priority() == Double.POSITIVE_INFINITY ? 1 : 0;
            offer.accept(next.ladder(), next.rung() + 1);
        }
        return new Ranking(order, forced, errors);
    }

    /** The first so many, but at least those forced in. */
    Set<Candidate> first(int count) {
        return new HashSet<>(order.subList(0, Math.max(forced, Math.min(count, order.size()))));
    }

    /** Those forced in, and the others that pass a test in rank order. */
    Set<Candidate> where(Predicate<Candidate> test) {
        Set<Candidate> kept = new HashSet<>();
        for (int k = 0; k < order.size(); k++) {
            if (test.test(order.get(k)) || k < forced) {
                kept.add(order.get(k));
            }
        }
        return kept;
    }
}
