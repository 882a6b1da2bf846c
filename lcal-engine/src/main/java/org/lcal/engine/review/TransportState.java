package org.lcal.engine.review;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.numerics.Numbers;

/**
 * Whether land use and transport agree.
 *
 * @param gaps the largest change of a cost in each round of the loop; none unless there are agreed costs
 * @param doubts why some costs may no longer belong to the flows
 * @param notes for the log
 */
public record TransportState(List<Double> gaps, List<Source> sources, List<String> doubts, List<String> notes)
        implements Serializable {
    private static final String GATE = "gate.transportUpToDate";
    private static final String SUBJECT = "the transport costs";

    /** A smaller move is the noise of the solver and of single precision. */
    private static final double NOISE = 1e-4;

    /**
     * Where the costs come from that a transport model has found for a scenario.
     *
     * @param moved by what share its flows have moved since, or NaN if that is unknown
     */
    public record Source(String code, String origin, double moved) implements Serializable {}

    /** A move in words. */
    public static String amount(double moved) {
        return Double.isNaN(moved)
                ? "unknown"
                : moved < NOISE
                        ? "less than " + Numbers.percent(NOISE)
                        : "about " + Numbers.rounded(100 * moved, 2) + "%";
    }

    /** A doubt fails the gate if that asks for agreement, and is a warning otherwise. */
    public Optional<Verdict.Check> check(boolean required) {
        if (required) {
            return Optional.of(Verdict.Check.required(
                    GATE,
                    SUBJECT,
                    gaps.isEmpty()
                            ? List.of(
                                    GATE
                                            + " is set, but nothing shows that land use and transport agree. Run mvn lcal:transport, and commit src/main/transport.")
                            : doubts));
        }
        return Optional.of(new Verdict.Check("transport", SUBJECT, "no doubt", "in doubt", Verdict.Status.WARN, doubts))
                .filter(check -> !doubts.isEmpty());
    }
}
