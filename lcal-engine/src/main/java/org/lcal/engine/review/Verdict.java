package org.lcal.engine.review;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the gate found: one check for each rule and sector, and the cells that were exempt. */
public record Verdict(List<Check> checks, List<Exempt> exempt) implements Serializable {
    /** In order of seriousness. */
    public enum Status {
        PASS,
        WARN,
        FAIL
    }

    /**
     * One rule applied to one subject.
     *
     * @param rule the setting, as in {@code gate.maxRatio}
     * @param subject a sector, or the calibration as a whole
     * @param messages what is wrong, a sentence for each cell or cause; none if the check passed
     */
    public record Check(String rule, String subject, String limit, String value, Status status, List<String> messages)
            implements Serializable {
        /** A check of something that must hold, and does unless there are messages. */
        public static Check required(String rule, String subject, List<String> messages) {
            return new Check(
                    rule,
                    subject,
                    "required",
                    messages.isEmpty() ? "yes" : "no",
                    messages.isEmpty() ? Status.PASS : Status.FAIL,
                    messages);
        }

        /** Whether it is a limit on a figure. */
        public boolean isLimit() {
            return rule.matches("gate\\.(warn\\.)?max.*");
        }

        /** Whether it says anything of the model's worth, which convergence does not. */
        public boolean isEvidence() {
            return isLimit() || rule.equals(Laws.GATE) || rule.equals(Laws.WARNING);
        }

        private double size() {
            return value.matches("-?[0-9.]+(e-?\\d+)?") ? Double.parseDouble(value) : Double.POSITIVE_INFINITY;
        }
    }

    /** The checks of one rule and limit. */
    public record Rule(List<Check> checks) {
        public Check worst() {
            return Collections.max(checks, Comparator.comparing(Check::status).thenComparingDouble(Check::size));
        }
    }

    /** A cell left out of the limits on ratios, by index. */
    public record Exempt(int sector, int zone, String reason) implements Serializable {}

    public List<Rule> rules() {
        return checks.stream()
                .collect(Collectors.groupingBy(
                        check -> List.of(check.rule(), check.limit()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Rule::new)
                .toList();
    }

    public Status status() {
        return checks.stream().map(Check::status).max(Comparator.naturalOrder()).orElse(Status.FAIL);
    }

    /** The messages of the checks that ended with a status. */
    public List<String> messages(Status status) {
        return checks.stream()
                .filter(check -> check.status() == status)
                .flatMap(check -> check.messages().stream())
                .toList();
    }

    public boolean isExempt(int sector, int zone) {
        return exempt.stream().anyMatch(cell -> cell.sector() == sector && cell.zone() == zone);
    }

    /** The verdict in a few words. */
    public String headline() {
        if (isUnjudged()) {
            return status() == Status.PASS
                    ? "Converged, but nothing was judged"
                    : "Converged with warnings, and nothing was judged";
        }
        return switch (status()) {
            case PASS -> "Passed";
            case WARN -> "Passed with warnings";
            case FAIL -> "Failed";
        };
    }

    public Verdict and(List<Check> more) {
        return new Verdict(Stream.concat(checks.stream(), more.stream()).toList(), exempt);
    }

    /** Whether the build succeeds for no better reason than that no limit is set on the model. */
    public boolean isUnjudged() {
        return status() != Status.FAIL
                && checks.stream()
                        .noneMatch(check -> check.isLimit() || check.rule().equals(Laws.GATE));
    }
}
