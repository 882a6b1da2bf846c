package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.List;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.EstimateSettings;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Scorecard;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.FindingWords;

/** What went wrong in estimation, and what it made worse. */
public record EstimationCautions(EstimatedModel estimates, EstimateSettings settings, FindingWords words) {
    /** A measure that grows by a twentieth has not just been rounded otherwise. */
    private static final double WORSE = 1.05;

    /** A ratio, misfit or error below this is nobody's concern. */
    private static final double NEGLIGIBLE = 0.01;

    /** Three times the error that an observed mean is taken to have. */
    private static final double UNREACHED = 0.03;

    /** The estimates that were not handed on, and the evidence that went unused. */
    public List<String> discarded(Scorecard after) {
        List<String> lines = new ArrayList<>();
        PaperResults papers = estimates.papers();
        if (papers != null) {
            lines.addAll(explain("With the parameters that were not handed on: ", papers.obstacles()));
        }
        HousingEstimator.Result housing = estimates.housing();
        lines.addAll(explain(
                "The estimates for land and floorspace were not handed on, since the model does not calibrate with them. ",
                estimates.housingObstacles()));
        if (settings.housing().isPresent()
                && housing == null
                && estimates.housingObstacles().isEmpty()) {
            lines.add(
                    "estimate.housing found no zone whose land or floorspace an elastic demand curve can reproduce. Check that production and demand are in the same unit, and that the curves have a minimum, a maximum and an elasticity.");
        }
        if (housing != null && !housing.outOfReach().isEmpty()) {
            lines.add(
                    "No demand curve reaches the land or floorspace of zone "
                            + zones(housing.outOfReach(), after.baseYear())
                            + ", so the estimates do not rest on it. Check its data, give its vacancy, or excuse it with calibrate.excuse.");
        }

        LocationEstimator.Result location = estimates.location();
        if (location != null) {
            lines.addAll(
                    explain("Location stays as given, since the model does not calibrate. ", location.obstacles()));
            if (location.whole().secondYearFailed()) {
                lines.add(
                        "The second year was no evidence for location: it has no prediction, or too few zones to leave some out.");
            }
        }
        return List.copyOf(lines);
    }

    /** Those and all others. */
    public List<String> of(Scorecard before, Scorecard after) {
        List<String> lines = new ArrayList<>();
        PaperResults papers = estimates.papers();
        if (papers != null) {
            lines.addAll(papers.cautions());
        }
        lines.addAll(discarded(after));
        lines.addAll(new LawCautions(estimates, settings, after.baseYear()).all());
        if (after.baseYear().converged()) {
            lines.addAll(worse(before, after));
        }
        return List.copyOf(lines);
    }

    private List<String> explain(String start, List<Finding> obstacles) {
        return words.grouped(obstacles).stream()
                .limit(2)
                .map(remark -> start + remark)
                .toList();
    }

    static String zones(List<Integer> some, BaseYear baseYear) {
        return Problems.listed(
                some.stream().map(z -> baseYear.zones().get(z).toString()).toList());
    }

    private List<String> worse(Scorecard before, Scorecard after) {
        List<String> lines = new ArrayList<>();
        for (BaseYear.Kind kind : List.of(BaseYear.Kind.LOCAL, BaseYear.Kind.TRANSPORTABLE)) {
            String of = " of the " + Value.nameOf(kind) + " sectors has grown from ";
            if (before.baseYear().converged() && grows(before.largestRatio(kind), after.largestRatio(kind))) {
                lines.add("The largest ratio" + of + Numbers.rounded(before.largestRatio(kind), 3) + " to "
                        + Numbers.rounded(after.largestRatio(kind), 3) + ". "
                        + (kind == BaseYear.Kind.TRANSPORTABLE && estimates.location() != null
                                ? "A smaller price scale takes larger shadow prices for the same effect, so judge the estimates by their evidence, and a forecast by the laws."
                                : settings.housing().isEmpty()
                                        ? "Penalties cannot explain why zones differ in their mix of housing; try estimate.housing."
                                        : "See which cell it is in the report."));
            }
            if (grows(before.misfit(kind), after.misfit(kind))) {
                lines.add("The misfit at h = 0" + of + DisplayText.share(before.misfit(kind)) + " to "
                        + DisplayText.share(after.misfit(kind)) + ".");
            }
        }
        estimates.observedTrips().forEach((n, observed) -> {
            if (grows(
                    Math.abs(before.meanDisutility(n) / observed - 1),
                    Math.abs(after.meanDisutility(n) / observed - 1))) {
                lines.add("The mean disutility of " + after.baseYear().sectors().get(n)
                        + " is further from the observed one than it was.");
            } else if (Math.abs(after.meanDisutility(n) / observed - 1) > UNREACHED && hasMeanAlone(n)) {
                lines.add("The mean disutility of " + after.baseYear().sectors().get(n) + " is "
                        + DisplayText.number(after.meanDisutility(n)) + ", and no likely dispersion gives the observed "
                        + DisplayText.number(observed) + ". Check its unit, and the costs within a zone.");
            }
        });
        return lines;
    }

    /** Flows need not give the model's mean, since they may count only some of a sector. */
    private boolean hasMeanAlone(int sector) {
        LocationEstimator.Result location = estimates.location();
        return location != null
                && location.flows().stream().noneMatch(own -> own.sector() == sector)
                && location.estimates().stream().anyMatch(row -> row.parameter().sector() == sector);
    }

    private static boolean grows(double before, double after) {
        return after > Math.max(WORSE * before, NEGLIGIBLE);
    }
}
