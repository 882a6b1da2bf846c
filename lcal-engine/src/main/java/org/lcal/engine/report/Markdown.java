package org.lcal.engine.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.summaries.VerdictSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.review.Verdict.Status;

/** Writes diff.md, which fits a pull-request comment. */
public final class Markdown {
    /** GitHub refuses a comment of more than 65,536 characters. */
    private static final int MOST_CHARACTERS = 60_000;

    private static final int MESSAGES = 6;

    private Markdown() {}

    public static String diff(String title, BaseYear baseYear, Verdict verdict, List<Block> changes) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Text(VerdictSummary.of(baseYear, verdict)));
        List<String> messages = Stream.concat(
                        verdict.messages(Status.FAIL).stream(), verdict.messages(Status.WARN).stream())
                .toList();
        if (!messages.isEmpty()) {
            blocks.add(Block.Items.capped(messages, MESSAGES));
        }
        blocks.addAll(changes);
        String sign = verdict.status() == Status.PASS
                ? (verdict.isUnjudged() ? "⚪" : "✅")
                : verdict.status() == Status.WARN ? "⚠️" : "❌";
        StringBuilder text = new StringBuilder("### " + sign + " " + verdict.headline() + ": " + escape(title) + "\n");
        for (Block block : blocks) {
            String next = "\n" + render(block);
            if (text.length() + next.length() > MOST_CHARACTERS) {
                return text.append("\nThe rest is in report.html.\n").toString();
            }
            text.append(next);
        }
        return text.toString();
    }

    private static String render(Block block) {
        if (block instanceof Block.Heading heading) {
            return "**" + escape(heading.text()) + "**\n";
        }
        if (block instanceof Block.Items list) {
            return list.items().stream().map(item -> "- " + escape(item) + "\n").collect(Collectors.joining());
        }
        if (block instanceof Block.Table table) {
            int width = table.columns().size();
            return row(IntStream.range(0, width).mapToObj(table::heading))
                    + row(IntStream.range(0, width).mapToObj(k -> table.isNumeric(k) ? "--:" : "---"))
                    + table.rows().stream()
                            .map(cells -> row(cells.stream().map(Markdown::escape)))
                            .collect(Collectors.joining());
        }
        return escape(((Block.Text) block).text()) + "\n";
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    /** Text that no renderer takes for markup, a link, an emoji, a mention or a reference to another thread. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\`*_~|$\\[\\]]", "\\\\$0")
                .replaceAll("[@#!:](?=\\S)|(?<=www)\\.", "$0&#8203;")
                .replaceAll("\\p{Cc}", " ");
    }
}
