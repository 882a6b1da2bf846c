package org.lcal.engine.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.settings.GateSettings.Limits;
import org.lcal.engine.io.settings.GateSettings.Measure;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.review.BaseYear.CellResult;
import org.lcal.engine.review.Verdict.Check;
import org.lcal.engine.review.Verdict.Status;
import org.lcal.engine.wording.DisplayText;

/** One limit applied to the cells of one sector. */
record LimitCheck(String rule, String subject, Measure measure, Limits limits, BaseYear baseYear) {
    private static final int NAMED_CELLS = 3;

    Check apply(List<CellResult> cells, Optional<Lock> baseline, Status ifBroken) {
        SectorSummary summary = SectorSummary.of(cells);
        double rank = limits.percentile().orElse(95.0);
        double value = switch (measure) {
            case MAX_RATIO -> summary.worst().ratio();
            case MAX_PERCENTILE_RATIO -> Statistics.percentile(Vectors.of(cells, CellResult::ratio), rank);
            case MAX_VARIANCE -> summary.variance();
            case MAX_FIT_ERROR -> summary.fitError();
            default -> worsening(cells, baseline.orElseThrow(), summary);
        };
        String shownLimit = Numbers.amount(limit())
                + (measure == Measure.MAX_PERCENTILE_RATIO ? " at percentile " + Numbers.amount(rank) : "");
        if (value <= limit()) {
            return new Check(rule, subject, shownLimit, shown(value, limit(), measure), Status.PASS, List.of());
        }
        String largest = ", with the largest in zone "
                + baseYear.zones().get(summary.worst().zone());
        List<String> messages = switch (measure) {
            case MAX_RATIO ->
                byCell(
                        cells,
                        "ratio",
                        CellResult::ratio,
                        cell -> " (shadow price " + Numbers.rounded(cell.shadowPrice(), 4) + ", price "
                                + Numbers.rounded(cell.price(), 4) + ")");
            case MAX_FIT_ERROR ->
                byCell(
                        cells,
                        "fit error",
                        CellResult::fitError,
                        cell -> " (observed " + Numbers.amount(cell.observed()) + ", modelled "
                                + Numbers.amount(cell.modelled()) + ")");
            case MAX_PERCENTILE_RATIO ->
                List.of(broken(
                        "Percentile " + Numbers.amount(rank) + " of the ratios of " + subject + " is ",
                        value,
                        largest));
            case MAX_VARIANCE -> List.of(broken("The variance of the ratios of " + subject + " is ", value, largest));
            default ->
                List.of(broken(
                        "The largest ratio of " + subject + " has grown since the baseline by ",
                        value,
                        ", to " + DisplayText.ratio(summary.worst().ratio()) + " in zone "
                                + baseYear.zones().get(summary.worst().zone())));
        };
        return new Check(rule, subject, shownLimit, shown(value, limit(), measure), ifBroken, messages);
    }

    static Check ofFigure(
            Measure measure, String rule, String subject, SectorFigures.Figure figure, double limit, Status ifBroken) {
        boolean within = figure.value() <= limit;
        return new Check(
                rule,
                subject,
                Numbers.amount(limit),
                shown(figure.value(), limit, measure),
                within ? Status.PASS : ifBroken,
                within
                        ? List.of()
                        : List.of(broken(
                                figure.text() + " is ", shown(figure.value(), limit, measure), "", limit, rule)));
    }

    /** A value as the tables have it, with more digits only where it would seem to be on the other side of the limit. */
    private static String shown(double value, double limit, Measure measure) {
        if (!Double.isFinite(value)) {
            return Numbers.rounded(value, 3);
        }
        String usual = switch (measure) {
            case MAX_FIT_ERROR -> DisplayText.error(value);
            case MAX_VARIANCE -> Numbers.rounded(value, 3);
            default -> DisplayText.ratio(value);
        };
        return Stream.concat(
                        Stream.of(usual),
                        IntStream.rangeClosed(3, 17).mapToObj(digits -> Numbers.rounded(value, digits)))
                .filter(text -> (Double.parseDouble(text) <= limit) == (value <= limit))
                .findFirst()
                .orElse(usual);
    }

    private double limit() {
        return Objects.requireNonNull(limits.limits().get(measure));
    }

    /** Growth within the rounding of the lock is none. A cell that the baseline lacks had a ratio of 0. */
    private double worsening(List<CellResult> cells, Lock baseline, SectorSummary summary) {
        double before = cells.stream()
                .mapToDouble(cell -> Math.abs(baseline.ratio(
                                baseYear.sectors().get(cell.sector()),
                                baseYear.zones().get(cell.zone()))
                        .orElse(0.0)))
                .max()
                .orElse(0);
        double now = summary.worst().ratio();
        return now <= before + LockMaker.RATIO_STEP ? 0 : now - before;
    }

    private List<String> byCell(
            List<CellResult> cells,
            String name,
            ToDoubleFunction<CellResult> value,
            Function<CellResult, String> detail) {
        List<CellResult> over = cells.stream()
                .filter(cell -> !(value.applyAsDouble(cell) <= limit()))
                .sorted(Comparator.comparingDouble(value).reversed())
                .toList();
        List<String> messages = new ArrayList<>();
        for (CellResult cell : over.subList(0, Math.min(NAMED_CELLS, over.size()))) {
            String start = "The " + name + " of " + subject + " in zone "
                    + baseYear.zones().get(cell.zone()) + " is ";
            messages.add(broken(start, value.applyAsDouble(cell), detail.apply(cell)));
        }
        if (over.size() > NAMED_CELLS) {
            messages.add("In all, " + over.size() + " zones of " + subject + " are over this limit.");
        }
        return messages;
    }

    private String broken(String start, double value, String detail) {
        return broken(start, shown(value, limit(), measure), detail, limit(), rule);
    }

    private static String broken(String start, String value, String detail, double limit, String rule) {
        return start + value + detail + ", but the limit is " + Numbers.amount(limit) + " (" + rule + ").";
    }
}
