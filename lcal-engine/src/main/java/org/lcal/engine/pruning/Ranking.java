package org.lcal.engine.pruning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.lcal.engine.model.PricesAndQuantities;

/**
 * All candidates in the order in which they are kept.
 *
 * @param forced how many at the start are forced in
 * @param errors the sum of squared errors with none, one, two and so on, as the subproblems see it
 */
record Ranking(List<Candidate> order, int forced, List<Double> errors) {
    private record Next(int part, int position, double priority) {}

    /** Merges the orders, always taking from the one whose next candidate ranks highest. */
    static Ranking merge(List<KeepOrder> orders, PruneOptions options, PricesAndQuantities full) {
        PriorityQueue<Next> queue = new PriorityQueue<>(
                Comparator.comparingDouble((Next next) -> -next.priority()).thenComparingInt(Next::part));
        BiConsumer<Integer, Integer> offer = (index, position) -> {
            KeepOrder part = orders.get(index);
            if (position < part.order.size()) {
                Candidate cell = part.order.get(position);
                double priority = options.rule() == PruneOptions.Rule.MISFIT
                        ? part.promise(position)
                        : full.ratio(cell.sector(), cell.zone());
                boolean forced = options.forcedIn().contains(cell.sector(), cell.zone());
                queue.add(new Next(
                        index, position, forced ? Double.POSITIVE_INFINITY : Math.min(priority, Double.MAX_VALUE)));
            }
        };
        double error = 0;
        for (int index = 0; index < orders.size(); index++) {
            error += orders.get(index).errors.get(0);
            offer.accept(index, 0);
        }
        List<Candidate> order = new ArrayList<>();
        List<Double> errors = new ArrayList<>(List.of(error));
        int forced = 0;
        for (Next next = queue.poll(); next != null; next = queue.poll()) {
            KeepOrder part = orders.get(next.part());
            order.add(part.order.get(next.position()));
            error += part.errors.get(next.position() + 1) - part.errors.get(next.position());
            errors.add(error > 1e-14 * errors.get(0) ? error : 0);
            forced += next.priority() == Double.POSITIVE_INFINITY ? 1 : 0;
            offer.accept(next.part(), next.position() + 1);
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
