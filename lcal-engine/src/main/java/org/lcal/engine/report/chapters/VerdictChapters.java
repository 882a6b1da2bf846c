package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.calibration.Excuse;
import org.lcal.engine.diagnosis.Bias;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.review.Attention;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.review.Verdict.Check;
import org.lcal.engine.review.Verdict.Status;
import org.lcal.engine.wording.BiasWords;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.StepsTaken;

/** The chapters with which a report opens: what failed, the gate's rules, and where to look first. */
public final class VerdictChapters {
    private static final int MESSAGES = 12;
    private static final int PATTERNS = 6;

    private VerdictChapters() {}

    public static List<Chapter> of(
            BaseYear baseYear,
            Verdict verdict,
            List<Bias> biases,
            StepsTaken steps,
            List<Problem> inputWarnings,
            List<String> cautions) {
        List<Chapter> chapters = new ArrayList<>();
        if (verdict.status() == Status.FAIL) {
            List<Block> blocks = new ArrayList<>(List.of(Block.Items.capped(verdict.messages(Status.FAIL), MESSAGES)));
            if (!baseYear.converged()) {
                blocks.add(new Block.Text(
                        "The rest of this report shows the best fit found. Its shadow prices should not be used."));
            }
            chapters.add(new Chapter("failure", "Why it failed", blocks));
        }
        chapters.add(new Chapter("gate", "Gate", gate(baseYear, verdict)));
        if (baseYear.converged()) {
            chapters.add(new Chapter("systematic", "What is systematic", systematic(baseYear, biases, steps)));
        }
        List<Attention> cells = Attention.of(baseYear, verdict, steps);
        chapters.add(new Chapter(
                "attention",
                "Cells to look at first",
                List.of(
                        cells.isEmpty()
                                ? new Block.Text("No shadow price is large enough to need attention.")
                                : cells(baseYear, cells, Attention::cell)
                                        .text("Likely cause", Attention::likelyCause)
                                        .table())));
        List<String> notes = verdict.checks().stream()
                .filter(check -> check.status() == Status.WARN
                        && !List.of("input", "data").contains(check.rule()))
                .flatMap(check -> check.messages().stream())
                .collect(Collectors.toCollection(ArrayList::new));
        baseYear.remarks().stream()
                .filter(finding -> !finding.isError())
                .forEach(finding -> notes.add(finding.toString()));
        notes.addAll(cautions);
        inputWarnings.forEach(warning -> notes.add(warning.toString()));
        if (!notes.isEmpty()) {
            chapters.add(new Chapter(
                    "warnings",
                    "Warnings and notes",
                    List.of(Block.Items.capped(notes.stream().distinct().toList(), 2 * MESSAGES))));
        }
        return chapters;
    }

    private static <T> Block.Columns<T> cells(BaseYear baseYear, List<T> items, Function<T, BaseYear.CellResult> cell) {
        return Block.Table.of(items)
                .text("Sector", item -> baseYear.sectorName(cell.apply(item).sector()))
                .text("Zone", item -> baseYear.zoneName(cell.apply(item).zone()))
                .number("Ratio", item -> DisplayText.ratio(cell.apply(item).signedRatio()));
    }

    private static List<Block> gate(BaseYear baseYear, Verdict verdict) {

        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Table(
                List.of("Result", "Rule", "#Limit", "#Worst value", "Where"),
                verdict.rules().stream().map(VerdictChapters::ruleRow).toList()));
        if (verdict.isUnjudged()) {
            blocks.add(new Block.Text(
                    "No limit is set. Add some to calibration.yaml, such as gate: {maxMisfit: 0.25, maxRatio: 1}."));
        }
        if (!baseYear.excuses().isEmpty()) {
            blocks.add(new Block.Heading("Cells excused from the fit"));
            blocks.add(Block.Table.of(baseYear.excuses())
                    .text("Sector", cell -> baseYear.sectorName(cell.sector()))
                    .text("Zone", cell -> baseYear.zoneName(cell.zone()))
                    .number("Observed", cell -> DisplayText.number(cell.total()))
                    .number(
                            "Modelled",
                            cell -> DisplayText.number(baseYear.modelled().at(cell.sector(), cell.zone())))
                    .text("Reason", Excuse::reason)
                    .table());
        }
        if (!verdict.exempt().isEmpty()) {
            blocks.add(new Block.Heading("Exempt cells"));
            blocks.add(cells(baseYear, verdict.exempt(), cell -> baseYear.cell(cell.sector(), cell.zone()))
                    .text("Reason", Verdict.Exempt::reason)
                    .table());
        }
        return blocks;
    }

    /** The checks of one rule and limit, shown by the worst of them. */
    private static List<String> ruleRow(Verdict.Rule rule) {
        List<Check> checks = rule.checks();
        Check worst = rule.worst();
        long broken =
                checks.stream().filter(check -> check.status() != Status.PASS).count();
        String where = worst.subject()
                + (broken > 1
                        ? " and " + (broken - 1) + " more"
                        : broken == 0 && checks.size() > 1 ? ", of " + checks.size() + " checked" : "");
        return List.of(mark(worst.status()), worst.rule(), worst.limit(), worst.value(), where);
    }

    public static String mark(Status status) {
        return switch (status) {
            case PASS -> "✓ pass";
            case WARN -> "! warn";
            case FAIL -> "✗ fail";
        };
    }

    /** The weightiest patterns stand open, and the others are folded. */
    private static List<Block> systematic(BaseYear baseYear, List<Bias> biases, StepsTaken steps) {
        if (biases.isEmpty()) {
            return List.of(
                    new Block.Text(
                            "The errors of the model without shadow prices show no pattern by sector, by size, by price or in space, and no shadow prices merely cancel the prices."));
        }
        Function<Stream<Bias>, Block> list =
                some -> new Block.Items(some.map(bias -> new BiasWords(bias, baseYear.sectors(), steps).toString())
                        .toList());
        return biases.size() <= PATTERNS
                ? List.of(list.apply(biases.stream()))
                : List.of(
                        list.apply(biases.stream().limit(PATTERNS)),
                        new Block.Folded(
                                DisplayText.count(biases.size() - PATTERNS, "weaker pattern"),
                                List.of(list.apply(biases.stream().skip(PATTERNS)))));
    }
}
