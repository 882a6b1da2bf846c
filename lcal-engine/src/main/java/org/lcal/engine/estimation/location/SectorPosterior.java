package org.lcal.engine.estimation.location;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Laplace;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** What is known of one sector's unknowns. Arrays go by unknown. */
final class SectorPosterior {
    /** A sector whose own production is more than this share of what attracts it may explain itself. */
    private static final double OWN_PULL = 0.25;

    /** A base year that is sure that prices count for less than this share of what was given is explaining itself. */
    private static final double CANCELLED = 0.25;

    final SectorUnknowns unknowns;
    double[] offsets;
    double[] centre;
    double[][] covariance;
    final Evidence[] evidence;
    boolean explainsItself;

    private final double[] prior;
    private boolean examined;

    SectorPosterior(SectorUnknowns unknowns, double priorFactor) {
        this.unknowns = unknowns;
        int count = unknowns.parameters().size();
        prior = Vectors.filled(count, Prior.deviation(priorFactor));
        offsets = new double[count];
        centre = new double[count];
        covariance = new double[count][count];
        IntStream.range(0, count).forEach(k -> covariance[k][k] = prior[k] * prior[k]);
        evidence = new Evidence[count];
        Arrays.fill(evidence, Evidence.PRIOR);
    }

    /** Estimates again at the prices of a calibration, and returns the largest move in standard errors. */
    double update(PricesAndQuantities state, LocationData data, Workers workers) {
        int sector = unknowns.sector();
        SectorLikelihood likelihood = new SectorLikelihood(unknowns, state, data, workers);
        if (!examined && likelihood.usesBaseYear()) {
            explainsItself = attractsItself() && (hasOneWeight() || cancelsPrices(likelihood, state));
        }
        examined = true;
        if (explainsItself) {
            likelihood.ignoreBaseYear();
        }
        boolean informed = likelihood.usesBaseYear()
                || data.flows().containsKey(sector)
                || data.meanDisutility().containsKey(sector);
        SectorLikelihood.Point start =
                informed ? likelihood.start(centre, state).orElse(null) : null;
        if (start == null) {
            return 0;
        }
        Posterior<SectorLikelihood.Point> posterior =
                Posterior.maximise(likelihood, prior, centre, start).keepUntold();
        double[] moves = Vectors.plus(posterior.laplace().centre(), -1, centre);
        offsets = posterior.offsets();
        centre = posterior.laplace().centre();
        covariance = posterior.laplace().covariance();
        Arrays.setAll(evidence, posterior::evidence);
        if (unknowns.given().levelMovesFlows(sector)) {
            // Flows then tell λ times the level of the perceived prices, of which the true one is not quite the mean
            // price.
            covariance[SectorUnknowns.PRICE_SCALE][SectorUnknowns.PRICE_SCALE] +=
                    likelihood.levelError(posterior.point()) * likelihood.levelError(posterior.point());
        }
        return Vectors.maxAbs(Vectors.of(moves.length, k -> moves[k] / Math.sqrt(covariance[k][k])));
    }

    private boolean attractsItself() {
        Scenario given = unknowns.given();
        List<Attraction> rows = given.structure().attractions().stream()
                .filter(row -> row.sector() == unknowns.sector())
                .toList();
        ToDoubleFunction<Stream<Attraction>> pull = some -> Vectors.sum(
                some.mapToDouble(row -> SectorUnknowns.pull(given, row)).toArray());
        return given.sector(unknowns.sector()).attractorExponent() > 0
                && pull.applyAsDouble(rows.stream().filter(row -> row.attracting() == row.sector()))
                        > OWN_PULL * pull.applyAsDouble(rows.stream());
    }

    /** Weights that most zones share cannot have been made to cancel the production in the attractor. */
    private boolean hasOneWeight() {
        Scenario given = unknowns.given();
        List<Double> weights = given.zoning()
                .hosts()
                .mapToObj(z -> given.cell(unknowns.sector(), z))
                .filter(cell -> cell.observed() > 0)
                .map(Cell::weight)
                .toList();
        return weights.stream()
                .collect(Collectors.groupingBy(weight -> weight, Collectors.counting()))
                .values()
                .stream()
                .anyMatch(count -> 2 * count >= weights.size());
    }

    private boolean cancelsPrices(SectorLikelihood likelihood, PricesAndQuantities state) {
        return likelihood
                .start(centre, state)
                .map(likelihood::regression)
                .filter(line -> line.slope() + Statistics.NORMAL_95 * line.standardError() < CANCELLED)
                .isPresent();
    }

    /** The offsets at another λ, with the other unknowns that the data tell following it as far as they go with it. */
    double[] at(double priceScale) {
        int own = SectorUnknowns.PRICE_SCALE;
        return Vectors.of(
                offsets.length,
                k -> k == own
                        ? priceScale
                        : evidence[k] == Evidence.PRIOR
                                ? offsets[k]
                                : offsets[k] + covariance[k][own] / covariance[own][own] * (priceScale - offsets[own]));
    }

    /** Takes in what further evidence has said of λ alone. */
    void learn(double priceScale, double variance, Evidence from) {
        int own = SectorUnknowns.PRICE_SCALE;
        double[] column = covariance[own].clone();
        double[] moved = at(priceScale);
        Vectors.addScaled(centre, (priceScale - centre[own]) / column[own], column);
        offsets = moved;
        IntStream.range(0, column.length)
                .forEach(k -> Vectors.addScaled(
                        covariance[k], (variance / column[own] - 1) * column[k] / column[own], column));
        evidence[own] = variance < column[own] / 2 || evidence[own] == Evidence.PRIOR ? from : evidence[own];
    }

    Uncertainty uncertainty() {
        return Uncertainty.of(covariance, unknowns::spread);
    }

    List<ParameterEstimate> rows() {
        Map<Parameter, Double> given = Parameter.values(unknowns.given().structure());
        Map<Parameter, Double> indices = unknowns.spread(
                IntStream.range(0, offsets.length).asDoubleStream().toArray());
        return indices.entrySet().stream()
                .map(entry -> {
                    int k = entry.getValue().intValue();
                    double value = given.getOrDefault(entry.getKey(), 0.0);
                    return ParameterEstimate.around(
                            entry.getKey(),
                            value,
                            ParameterEstimate.moved(value, offsets[k]),
                            value * StrictMath.exp(centre[k]),
                            Laplace.evenReach(Math.sqrt(covariance[k][k])),
                            evidence[k]);
                })
                .toList();
    }
}
