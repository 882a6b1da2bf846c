package org.lcal.engine.report.summaries;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Laws;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.wording.DisplayText;

/** What a verdict rests on: the rules that failed, or the evidence on which it passed. */
public final class VerdictSummary {
    private VerdictSummary() {}

    public static String of(BaseYear baseYear, Verdict verdict) {
        List<Verdict.Rule> rules = verdict.rules();
        if (verdict.status() == Verdict.Status.FAIL) {
            List<Verdict.Rule> failed = rules.stream()
                    .filter(rule -> rule.worst().status() == Verdict.Status.FAIL)
                    .toList();
            return baseYear.converged()
                    ? "It fails " + list(failed) + "."
                    : "The model does not reproduce the base year.";
        }
        List<Verdict.Rule> met = rules.stream()
                .filter(rule -> rule.worst().status() == Verdict.Status.PASS
                        && rule.worst().isEvidence())
                .toList();
        List<Verdict.Rule> doubts = rules.stream()
                .filter(rule -> rule.worst().status() == Verdict.Status.WARN)
                .toList();
        List<String> apart = Stream.of(
                        DisplayText.count(verdict.exempt().size(), "exempt cell"),
                        DisplayText.count(baseYear.excuses().size(), "excused cell"))
                .filter(count -> !count.startsWith("0"))
                .toList();
        return Stream.of(
                        verdict.isUnjudged()
                                ? "Shadow prices fit any base year, so set limits under gate in calibration.yaml."
                                : "",
                        met.isEmpty() ? "" : "It meets " + list(met) + ".",
                        doubts.isEmpty() ? "" : "It has warnings on " + list(doubts) + ".",
                        apart.isEmpty() ? "" : "That leaves out " + DisplayText.enumerate(apart) + ".")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private static String list(List<Verdict.Rule> rules) {
        return DisplayText.enumerate(
                rules.stream().map(rule -> describe(rule.worst())).distinct().toList());
    }

    private static String describe(Verdict.Check check) {
        if (check.isLimit() && !check.limit().isEmpty()) {
            return check.rule() + " (" + check.value()
                    + (check.status() == Verdict.Status.PASS ? " at worst" : " for " + check.subject())
                    + ", with a limit of " + check.limit() + ")";
        }
        return switch (check.rule()) {
            case Laws.GATE -> check.rule() + " (" + check.value() + ")";
            case Laws.WARNING -> check.subject() + " (" + check.value() + ")";
            default ->
                check.status() == Verdict.Status.FAIL ? check.rule() + " for " + check.subject() : check.subject();
        };
    }
}
