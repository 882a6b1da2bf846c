package org.lcal.engine.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.wording.Remark;

/**
 * What casts doubt on the data without showing them wrong. With any of it, a calibration passes with warnings at best.
 */
public final class DataChecks {
    /** The rule that stands for the warnings of validation. */
    public static final String INPUT = "input";

    private DataChecks() {}

    public static List<Verdict.Check> of(BaseYear baseYear, List<Problem> inputWarnings, Optional<Lock> baseline) {
        List<Verdict.Check> checks = new ArrayList<>();
        add(
                checks,
                INPUT,
                "the files",
                inputWarnings.stream()
                        .limit(1)
                        .map(first -> (inputWarnings.size() == 1
                                        ? "The input has a warning: "
                                        : "The input has " + inputWarnings.size() + " warnings, and the first is: ")
                                + first));
        add(
                checks,
                "data",
                "the observations",
                baseYear.remarks().stream()
                        .filter(remark -> remark.finding().cause().isMissingData() && !remark.isError())
                        .map(Remark::toString));
        baseline.ifPresent(lock -> add(checks, "baseline", "the sectors", lostSectors(baseYear, lock)));
        return checks;
    }

    private static Stream<String> lostSectors(BaseYear baseYear, Lock baseline) {
        Set<Integer> priced = SectorSummary.of(baseYear).stream()
                .map(summary -> baseYear.sectors().get(summary.sector()).id())
                .collect(Collectors.toSet());
        return baseline.sectors().stream()
                .filter(sector -> !priced.contains(sector.id()) && baseline.hasRatios(sector))
                .map(
                        sector -> "Sector " + sector
                                + " has lost all the shadow prices that it has in the baseline, so no limit applies to it. Restore its data, or accept the change.");
    }

    private static void add(List<Verdict.Check> checks, String rule, String subject, Stream<String> messages) {
        List<String> all = messages.toList();
        if (!all.isEmpty()) {
            checks.add(new Verdict.Check(rule, subject, "no doubt", "in doubt", Verdict.Status.WARN, all));
        }
    }
}
