package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Effect;
import org.lcal.engine.review.Lock;
import org.lcal.engine.wording.DisplayText;

/** What an edit moved, in a few lines. */
public final class DiffSummary {
    private static final int CHANGES = 4;

    private DiffSummary() {}

    public static List<String> of(Diff diff) {
        Function<Diff.Change, String> change = own -> own.name() + ": " + own.before() + " to " + own.after();
        List<String> lines = new ArrayList<>(Block.Items.capped(
                        Stream.of(
                                        diff.roster().stream(),
                                        diff.inputs().stream().map(input -> input + " changed"),
                                        diff.parameters().stream().map(change))
                                .flatMap(some -> some)
                                .toList(),
                        CHANGES)
                .items());
        diff.figures().stream().limit(1).map(change).forEach(lines::add);
        diff.moves().stream()
                .limit(1)
                .forEach(move -> lines.add(DisplayText.count(diff.moves().size(), "ratio") + " moved, most that of "
                        + move.sector() + " in zone " + move.zone() + ": " + DisplayText.ratio(move.before()) + " to "
                        + DisplayText.ratio(move.after())));
        diff.forecasts().stream()
                .limit(1)
                .forEach(move -> lines.add(DisplayText.count(diff.forecasts().size(), "forecast")
                        + " moved, most that of " + move.sector() + " in zone " + move.zone() + " for "
                        + move.scenario() + ": " + DisplayText.change(move.after() / move.before() - 1)));
        diff.effects().stream().limit(1).map(DiffSummary::of).forEach(lines::add);
        return lines.isEmpty() ? List.of("Nothing moved.") : lines;
    }

    public static String of(Effect effect) {
        return "Against " + effect.reference() + ", the effect of " + DisplayText.name(effect.scenario()) + " on "
                + subject(effect) + " in zone " + DisplayText.name(effect.zone())
                + (Double.isNaN(effect.before())
                        ? " is "
                        : " goes from " + DisplayText.change(effect.before()) + " to ")
                + DisplayText.change(effect.after());
    }

    /** The sector, or its rent. */
    public static String subject(Effect effect) {
        return (effect.measure() == Lock.Measure.PRICE ? "the rent of " : "") + DisplayText.name(effect.sector());
    }
}
