package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.Diff;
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
        List<String> inputs =
                Stream.concat(diff.roster().stream(), diff.inputs().stream()).toList();
        if (!inputs.isEmpty()) {
            blocks.add(new Block.Heading("Changed inputs"));
            blocks.add(new Block.Items(inputs));
        }
        add(
                blocks,
                "Changed parameters",
                diff.parameters(),
                PARAMETERS,
                change -> List.of(change.name(), change.before(), change.after()),
                "Parameter",
                "#Before",
                "#After");
        add(
                blocks,
                "Forecasts",
                diff.forecasts(),
                MOVES,
                move -> List.of(
                        DisplayText.name(move.scenario()),
                        DisplayText.name(move.sector()),
                        DisplayText.name(move.zone()),
                        DisplayText.number(move.before()),
                        DisplayText.number(move.after()),
                        DisplayText.change(move.after() / move.before() - 1)),
                "Scenario",
                "Sector",
                "Zone",
                "#Before",
                "#After",
                "#Change");
        add(
                blocks,
                "Trip costs and predictions",
                diff.figures(),
                PARAMETERS,
                change -> List.of(change.name(), change.before(), change.after()),
                "Figure",
                "#Before",
                "#After");
        List<Diff.SectorChange> sectors = diff.sectors().size() <= SECTORS
                ? diff.sectors()
                : diff.sectors().stream()
                        .sorted(Comparator.comparingDouble(
                                        (Diff.SectorChange s) -> Math.abs(s.largestAfter() - s.largestBefore()))
                                .reversed())
                        .toList();
        add(
                blocks,
                "Ratios by sector",
                sectors,
                SECTORS,
                s -> List.of(
                        DisplayText.name(s.sector()),
                        DisplayText.ratio(s.largestBefore()),
                        DisplayText.ratio(s.largestAfter()),
                        trend(s.largestAfter() - s.largestBefore()),
                        DisplayText.ratio(s.meanBefore()),
                        DisplayText.ratio(s.meanAfter())),
                "Sector",
                "#Largest before",
                "#Largest after",
                "Change",
                "#Mean before",
                "#Mean after");
        add(
                blocks,
                "Largest moves",
                diff.moves().subList(0, Math.min(MOVES, diff.moves().size())),
                MOVES,
                move -> List.of(
                        DisplayText.name(move.sector()),
                        DisplayText.name(move.zone()),
                        DisplayText.fixed(move.before(), 4),
                        DisplayText.fixed(move.after(), 4)),
                "Sector",
                "Zone",
                "#Ratio before",
                "#Ratio after");
        return blocks;
    }

    private static String trend(double change) {
        return !(Math.abs(change) >= 5e-4)
                ? ""
                : (change > 0 ? "▲ worse by " : "▼ better by ") + DisplayText.ratio(Math.abs(change));
    }

    private static <T> void add(
            List<Block> blocks,
            String title,
            List<T> items,
            int cap,
            Function<T, List<String>> row,
            String... columns) {
        if (!items.isEmpty()) {
            blocks.add(new Block.Heading(title + (items.size() > cap ? " (" + cap + " of " + items.size() + ")" : "")));
            blocks.add(Block.Table.of(items.subList(0, Math.min(cap, items.size())), row, columns));
        }
    }
}
