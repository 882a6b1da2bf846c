package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.summaries.DiffSummary;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Effect;
import org.lcal.engine.wording.DisplayText;

/** What changed since the baseline, as blocks for both the report and the pull-request comment. */
public final class DiffBlocks {
    private static final int PARAMETERS = 20;
    private static final int SECTORS = 40;
    private static final int MOVES = 8;

    private DiffBlocks() {}

    public static List<Block> of(Diff diff, String baseline) {
        if (diff.isEmpty()) {
            return List.of(new Block.Text("Nothing has changed since " + baseline + "."));
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Text("Compared with " + baseline + ", "
                + DisplayText.count(diff.moves().size(), "ratio") + " moved."));
        diff.forecasts().stream()
                .limit(1)
                .forEach(move -> blocks.add(
                        new Block.Text("This moves the forecast of " + DisplayText.name(move.sector()) + " in zone "
                                + DisplayText.name(move.zone()) + " for " + DisplayText.name(move.scenario()) + " by "
                                + DisplayText.change(move.after() / move.before() - 1) + ". In all, "
                                + DisplayText.count(diff.forecasts().size(), "forecast") + " moved.")));
        diff.effects().stream().limit(1).forEach(effect -> blocks.add(new Block.Text(DiffSummary.of(effect) + ".")));
        List<String> inputs =
                Stream.concat(diff.roster().stream(), diff.inputs().stream()).toList();
        if (!inputs.isEmpty()) {
            blocks.add(new Block.Heading("Changed inputs"));
            blocks.add(new Block.Items(inputs));
        }
        add(blocks, "Changed parameters", PARAMETERS, changes("Parameter", diff.parameters()));
        add(blocks, "Forecasts", MOVES, forecasts(diff.forecasts()));
        add(blocks, "Effects of variants against their references", MOVES, effects(diff.effects()));
        add(blocks, "Trip costs, taxes and predictions", PARAMETERS, changes("Figure", diff.figures()));
        List<Diff.SectorChange> sectors = diff.sectors().size() <= SECTORS
                ? diff.sectors()
                : diff.sectors().stream()
                        .sorted(Comparator.comparingDouble(
                                        (Diff.SectorChange s) -> Math.abs(s.largestAfter() - s.largestBefore()))
                                .reversed())
                        .toList();
        add(blocks, "Ratios by sector", SECTORS, sectors(sectors));
        add(
                blocks,
                "Largest moves",
                MOVES,
                moves(diff.moves().stream().limit(MOVES).toList()));
        return blocks;
    }

    private static Block.Columns<Diff.Change> changes(String subject, List<Diff.Change> changes) {
        return Block.Table.of(changes)
                .text(subject, Diff.Change::name)
                .number("Before", Diff.Change::before)
                .number("After", Diff.Change::after);
    }

    private static Block.Columns<Diff.ForecastMove> forecasts(List<Diff.ForecastMove> moves) {
        return Block.Table.of(moves)
                .text("Scenario", move -> DisplayText.name(move.scenario()))
                .text("Sector", move -> DisplayText.name(move.sector()))
                .text("Zone", move -> DisplayText.name(move.zone()))
                .number("Before", move -> DisplayText.number(move.before()))
                .number("After", move -> DisplayText.number(move.after()))
                .number("Change", move -> DisplayText.change(move.after() / move.before() - 1));
    }

    private static Block.Columns<Effect> effects(List<Effect> effects) {
        return Block.Table.of(effects)
                .text("Scenario", effect -> DisplayText.name(effect.scenario()))
                .text("Against", Effect::reference)
                .text("On", DiffSummary::subject)
                .text("Zone", effect -> DisplayText.name(effect.zone()))
                .number("Effect before", effect -> DisplayText.change(effect.before()))
                .number("Effect after", effect -> DisplayText.change(effect.after()));
    }

    private static Block.Columns<Diff.SectorChange> sectors(List<Diff.SectorChange> sectors) {
        return Block.Table.of(sectors)
                .text("Sector", s -> DisplayText.name(s.sector()))
                .number("Largest before", s -> DisplayText.ratio(s.largestBefore()))
                .number("Largest after", s -> DisplayText.ratio(s.largestAfter()))
                .text("Change", s -> trend(s.largestAfter() - s.largestBefore()))
                .number("Mean before", s -> DisplayText.ratio(s.meanBefore()))
                .number("Mean after", s -> DisplayText.ratio(s.meanAfter()));
    }

    private static Block.Columns<Diff.Move> moves(List<Diff.Move> moves) {
        return Block.Table.of(moves)
                .text("Sector", move -> DisplayText.name(move.sector()))
                .text("Zone", move -> DisplayText.name(move.zone()))
                .number("Ratio before", move -> DisplayText.fixed(move.before(), 4))
                .number("Ratio after", move -> DisplayText.fixed(move.after(), 4));
    }

    private static String trend(double change) {
        return !(Math.abs(change) >= 5e-4)
                ? ""
                : (change > 0 ? "▲ worse by " : "▼ better by ") + DisplayText.ratio(Math.abs(change));
    }

    private static <T> void add(List<Block> blocks, String title, int cap, Block.Columns<T> columns) {
        int count = columns.items().size();
        if (count > 0) {
            blocks.add(new Block.Heading(title + (count > cap ? " (" + cap + " of " + count + ")" : "")));
            blocks.add(columns.first(cap));
        }
    }
}
