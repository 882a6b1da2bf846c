package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.lcal.engine.estimation.Estimation;
import org.lcal.engine.estimation.Rent;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.wording.DisplayText;

/** What estimation did, in sentences. */
public final class EstimationSummary {
    private EstimationSummary() {}

    /** What each step did, a sentence each. */
    public static List<String> of(Estimation estimation, Outcome before, Outcome after) {
        List<String> lines = new ArrayList<>();
        if (!estimation.rents().isEmpty()) {
            lines.add("Rents for " + DisplayText.count(estimation.rents().size(), "cell") + " from "
                    + estimation.salesKept()
                    + " of " + estimation.salesRead() + " sales; "
                    + estimation.rents().stream()
                            .filter(rent -> rent.source() != Rent.Source.SALES)
                            .count() + " are filled gaps.");
        }
        List<String> made = new ArrayList<>();
        BiConsumer<List<?>, String> note = (items, noun) ->
                made.addAll(items.isEmpty() ? List.of() : List.of(DisplayText.count(items.size(), noun)));
        note.accept(estimation.curves(), "demand curve");
        note.accept(estimation.starting(), "starting value");
        note.accept(estimation.fitted(), "fitted parameter");
        if (!made.isEmpty()) {
            lines.add(String.join(", ", made) + ". Misfit " + Numbers.percent(estimation.misfitBefore()) + " before, "
                    + Numbers.percent(estimation.misfitAfter()) + " after.");
        }
        lines.add("The largest ratio of the local sectors goes from " + largestLocal(before) + " to "
                + largestLocal(after) + ".");
        return lines;
    }

    public static List<Integer> local(Outcome outcome) {
        return outcome.pricedSectors().stream()
                .filter(n -> outcome.kinds().get(n) == Outcome.Kind.LOCAL)
                .toList();
    }

    private static String largestLocal(Outcome outcome) {
        double largest = local(outcome).stream()
                .flatMap(n -> outcome.cells(n).stream())
                .mapToDouble(Outcome.CellResult::ratio)
                .max()
                .orElse(0);
        return Numbers.rounded(largest, 3) + (outcome.converged() ? "" : " (not converged)");
    }
}
