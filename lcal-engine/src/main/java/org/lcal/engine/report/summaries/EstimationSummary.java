package org.lcal.engine.report.summaries;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.estimation.papers.Rent;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Scorecard;
import org.lcal.engine.wording.DisplayText;

/**
 * What estimation did, in sentences and tables.
 *
 * @param before the model as given, once its totals are balanced
 */
public record EstimationSummary(
        EstimatedModel estimates, Scorecard before, Scorecard after, List<String> cautions, List<String> discarded)
        implements Serializable {
    private List<Label> sectors() {
        return after.baseYear().sectors();
    }

    /** What each step did, a sentence each. */
    public List<String> steps() {
        List<String> lines = new ArrayList<>();
        if (!estimates.balance().factors().isEmpty()) {
            lines.add("To balance the totals, the demand for each good was multiplied by: "
                    + estimates.balance().factors().entrySet().stream()
                            .map(own -> sectors().get(own.getKey()) + " " + Numbers.rounded(own.getValue(), 5))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        PaperResults papers = estimates.papers();
        if (papers != null) {
            lines.addAll(papers(papers));
        }
        HousingEstimator.Result housing = estimates.housing();
        if (housing != null) {
            lines.add(housing(housing));
        }
        if (papers != null || housing != null) {
            lines.add("The largest ratio of the local sectors goes from " + largest(before) + " to " + largest(after)
                    + ", and their misfit at h = 0 from " + DisplayText.share(before.misfit(BaseYear.Kind.LOCAL))
                    + " to " + DisplayText.share(after.misfit(BaseYear.Kind.LOCAL)) + ".");
        }
        estimates
                .observedTrips()
                .forEach((n, observed) -> lines.add("The mean disutility of "
                        + sectors().get(n) + " goes from " + DisplayText.number(before.meanDisutility(n)) + " to "
                        + DisplayText.number(after.meanDisutility(n)) + ", where " + DisplayText.number(observed)
                        + " is observed."));
        return lines.isEmpty() && estimates.rows().isEmpty() && cautions.isEmpty()
                ? List.of("The totals match as they are.")
                : lines;
    }

    private static String largest(Scorecard scorecard) {
        return Numbers.rounded(scorecard.largestRatio(BaseYear.Kind.LOCAL), 3)
                + (scorecard.baseYear().converged() ? "" : " (not converged)");
    }

    private static List<String> papers(PaperResults papers) {
        List<String> lines = new ArrayList<>();
        if (!papers.rents().isEmpty()) {
            lines.add("Rents for " + DisplayText.count(papers.rents().size(), "cell") + " from "
                    + papers.salesKept() + " of " + papers.salesRead() + " sales; "
                    + papers.rents().stream()
                            .filter(rent -> rent.source() != Rent.Source.SALES)
                            .count() + " are filled gaps.");
        }
        List<String> made = new ArrayList<>();
        BiConsumer<List<?>, String> note = (items, noun) ->
                made.addAll(items.isEmpty() ? List.of() : List.of(DisplayText.count(items.size(), noun)));
        note.accept(papers.curves(), "demand curve");
        note.accept(papers.starting(), "starting value");
        note.accept(papers.fitted(), "fitted parameter");
        if (!made.isEmpty()) {
            lines.add(String.join(", ", made) + ". Misfit " + Numbers.percent(papers.misfitBefore()) + " before, "
                    + Numbers.percent(papers.misfitAfter()) + " after.");
        }
        return lines;
    }

    private static String housing(HousingEstimator.Result housing) {
        Map<Evidence, Long> counts = housing.estimates().stream()
                .collect(Collectors.groupingBy(ParameterEstimate::evidence, Collectors.counting()));
        long others = counts.getOrDefault(Evidence.PUBLISHED, 0L) + counts.getOrDefault(Evidence.LAWS, 0L);
        return "The base year tells " + counts.getOrDefault(Evidence.BASE_YEAR, 0L) + " of the "
                + housing.estimates().size() + " parameters of land and floorspace"
                + (others > 0 ? ", and " + others + " rest on the published response of rents or on the laws. " : ". ")
                + housing.estimates().stream()
                        .filter(row -> row.parameter().kind() == Parameter.Kind.SIZE_EXPONENT && row.estimate() != 0)
                        .findFirst()
                        .map(row -> "Attractor weights now grow with supply to the power "
                                + Numbers.rounded(row.estimate(), 3) + ".")
                        .orElse("They have no size term.");
    }

    /** The location parameters that the evidence has told. */
    public Optional<Block.Table> location() {
        return Optional.ofNullable(estimates.location())
                .map(own -> own.estimates().stream()
                        .filter(row -> row.evidence() != Evidence.PRIOR)
                        .toList())
                .filter(rows -> !rows.isEmpty())
                .map(this::table);
    }

    public Block.Table table(List<ParameterEstimate> rows) {
        return Block.Table.of(rows)
                .text(
                        "Sector",
                        row -> after.baseYear().sectorName(row.parameter().sector()))
                .text("Parameter", row -> name(row.parameter()))
                .number("Given", row -> Numbers.rounded(row.given(), 3))
                .number("Estimate", row -> Numbers.rounded(row.estimate(), 3))
                .number("95% interval", EstimationSummary::interval)
                .text(
                        "Evidence",
                        row -> row.evidence().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .table();
    }

    private String name(Parameter parameter) {
        String other = parameter.other() < 0 ? "" : ", " + after.baseYear().sectorName(parameter.other());
        return Value.nameOf(parameter.kind()) + other;
    }

    private static String interval(ParameterEstimate row) {
        return Double.isNaN(row.low())
                ? "none"
                : Double.isInfinite(row.high()) ? "not determined" : new Interval(row.low(), row.high()).describe();
    }

    /** What the data left open, and which data would tell it. */
    public List<String> advice() {
        List<String> lines = new ArrayList<>();
        LocationEstimator.Result location = estimates.location();
        if (location != null) {
            if (!location.selfExplaining().isEmpty()) {
                lines.add("The base year says nothing of the location of " + names(location.selfExplaining().stream())
                        + ": each is its own attractor, so its production explains itself.");
            }
            untold(
                            location,
                            Parameter.Kind.DISPERSION,
                            "dispersion",
                            n -> estimates.observedTrips().containsKey(n)
                                    ? "Its observed trips add too little to the prior."
                                    : "Observed flows or a mean disutility would tell it (estimate.location.flows, meanDisutility).")
                    .forEach(lines::add);
            untold(
                            location,
                            Parameter.Kind.PRICE_SCALE,
                            "price scale",
                            n -> location.whole().sawSecondYear()
                                    ? "Its prices changed too little from zone to zone for the second year to tell it."
                                    : "It takes a later year in which its prices have changed much from zone to zone (secondYear).")
                    .forEach(lines::add);
            untold(
                            location,
                            Parameter.Kind.WEIGHT,
                            "weight of an attractor",
                            n -> "More zones, or attractors that differ more from each other, would tell it.")
                    .forEach(lines::add);
        }
        if (location != null) {
            Optional.of(names(location.estimates().stream()
                            .filter(row -> row.parameter().kind() == Parameter.Kind.PRICE_SCALE
                                    && row.evidence() == Evidence.PUBLISHED)
                            .map(row -> row.parameter().sector())))
                    .filter(names -> !names.isEmpty())
                    .ifPresent(
                            names -> lines.add(
                                    "The price scale of " + names
                                            + " rests on how people respond to rents in other regions, since the data say little of it. To believe the given one instead, set estimate.location.prior."));
        }
        HousingEstimator.Result housing = estimates.housing();
        if (housing != null && housing.estimates().stream().anyMatch(row -> row.evidence() == Evidence.PRIOR)) {
            PaperResults papers = estimates.papers();
            List<String> lacking = Stream.of(
                            papers == null || papers.curves().isEmpty() ? "dwelling sizes (estimate.demand)" : "",
                            papers == null || papers.starting().isEmpty()
                                    ? "households by type (estimate.startingPenalties)"
                                    : "")
                    .filter(data -> !data.isEmpty())
                    .toList();
            lines.add("The other parameters of land and floorspace stay as they were."
                    + (lacking.isEmpty()
                            ? ""
                            : " Data on " + String.join(" and on ", lacking) + " would help to tell them."));
        }
        return lines;
    }

    /** A sentence for each remedy. */
    private List<String> untold(
            LocationEstimator.Result location, Parameter.Kind kind, String name, Function<Integer, String> remedy) {
        return location.estimates().stream()
                .filter(row -> row.parameter().kind() == kind && row.evidence() == Evidence.PRIOR)
                .map(row -> row.parameter().sector())
                .distinct()
                .collect(Collectors.groupingBy(remedy, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own ->
                        "The " + name + " stays as given for " + names(own.getValue().stream()) + ". " + own.getKey())
                .toList();
    }

    private String names(Stream<Integer> some) {
        return some.map(n -> sectors().get(n).toString()).collect(Collectors.joining(", "));
    }
}
