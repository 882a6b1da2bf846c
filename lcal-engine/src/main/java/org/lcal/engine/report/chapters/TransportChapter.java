package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.review.TransportState;
import org.lcal.engine.wording.DisplayText;

/** The report's chapter on the loop with a transport model, and on the costs that each forecast used. */
public final class TransportChapter {
    private static final int MOST_ROWS = 200;

    /** A gap of 0 has no place on a logarithmic axis, and is drawn at the precision of a cost. */
    private static final double SMALLEST = 1e-7;

    private TransportChapter() {}

    /** Nothing if there is nothing to tell. The map has, by scenario, the costs that it was solved with. */
    public static Optional<Chapter> of(TransportState state, Map<String, String> costsUsed) {
        if (state.sources().isEmpty() && costsUsed.isEmpty()) {
            return Optional.empty();
        }
        List<Block> blocks = new ArrayList<>();
        state.notes().forEach(note -> blocks.add(new Block.Text(note)));
        if (!state.doubts().isEmpty()) {
            blocks.add(Block.Items.capped(state.doubts(), MOST_ROWS));
        }
        if (!state.gaps().isEmpty()) {
            blocks.addAll(rounds(state.gaps()));
        }
        if (!state.sources().isEmpty()) {
            blocks.add(new Block.Heading("Costs that a transport model has found"));
            blocks.add(Block.Table.of(state.sources())
                    .text("Scenario", TransportState.Source::code)
                    .text("From", TransportState.Source::origin)
                    .text("Move of its flows since", source -> TransportState.amount(source.moved()))
                    .first(MOST_ROWS));
        }
        if (!costsUsed.isEmpty()) {
            blocks.add(new Block.Heading("The costs of each forecast"));
            blocks.add(
                    new Block.Text(
                            "Land use answers to the costs of the scenario before. So a new road, or the congestion that growth brings, first moves land use one scenario later."));
            blocks.add(Block.Table.of(List.copyOf(costsUsed.entrySet()))
                    .text("Scenario", Map.Entry::getKey)
                    .text("Solved with", Map.Entry::getValue)
                    .first(MOST_ROWS));
        }
        return Optional.of(new Chapter("transport", "Transport costs", blocks));
    }

    private static List<Block> rounds(List<Double> gaps) {
        double[] rounds = Vectors.of(gaps.size(), k -> k + 1);
        double[] percents = Vectors.of(gaps, gap -> 100 * Math.max(SMALLEST, gap));
        List<Block> blocks = new ArrayList<>(
                List.of(
                        new Block.Heading("Rounds"),
                        new Block.Text(
                                "The base year agreed after " + DisplayText.count(gaps.size(), "round")
                                        + ". In each, land use is calibrated on some costs, and the transport model finds the costs that its flows cause. The gap is the largest change of any cost.")));
        if (gaps.size() > 1) {
            blocks.add(new Block.Gallery(
                    List.of(new Plot(Axis.linear("Round", rounds), Axis.logarithmic("Gap, %", percents))
                            .line("first", "", rounds, percents)
                            .points("first", "", rounds, percents)
                            .figure("The gap in each round"))));
        }
        blocks.add(Block.Table.of(IntStream.range(0, gaps.size()).boxed().toList())
                .number("Round", k -> Integer.toString(k + 1))
                .number("Gap", k -> Numbers.percent(gaps.get(k)))
                .table());
        return blocks;
    }
}
