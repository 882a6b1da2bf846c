package org.lcal.engine.estimation.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Laplace;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** What is known of one sector's unknowns. Arrays go by unknown. */
final class SectorPosterior {
    /** A sector whose own production is more than this share of what attracts it may explain itself. */
    private static final double OWN_PULL = 0.25;

    /** A base year that is sure that prices count for less than this share of what was given is explaining itself. */
    private static final double CANCELLED = 0.25;

    /** Published dispersions and price scales of like sectors differ by about this factor. */
    static final double USUAL_PRIOR = 4;

    /** The standard deviation of a prior that says nothing, so that the given value only starts the search. */
    private static final double NO_PRIOR = 1e4;

    /**
     * An unknown with a smaller correlation does not follow λ. It would move by a tenth of its standard error, and each
     * trial of λ would need new flows.
     */
    private static final double UNRELATED = 0.1;

    /** Under a scaled logit the response to rent levels off as λ grows, so a little must remain to keep λ from running away. */
    private static final double FAINT_PRIOR = 4;

    final SectorUnknowns unknowns;
    double[] offsets;
    double[] centre;
    double[][] covariance;
    final Evidence[] evidence;
    boolean explainsItself;

    private final List<Prior> priors = new ArrayList<>();
    private final boolean published;
    private Optional<Interval> priceScaleReach = Optional.empty();
    private boolean examined;

    /** Without a stated prior, a sector that pays rent is expected to respond to it as published. */
    SectorPosterior(SectorUnknowns unknowns, Optional<Double> priorFactor) {
        this.unknowns = unknowns;
        int count = unknowns.parameters().size();
        double deviation = Prior.deviation(priorFactor.orElse(USUAL_PRIOR));
        Scenario given = unknowns.given();
        published = priorFactor.isEmpty() && given.localInputs(unknowns.sector()).length > 0;
        priors.addAll(Collections.nCopies(count, Prior.of(deviation)));
        offsets = new double[count];
        centre = new double[count];
        covariance = new double[count][count];
        IntStream.range(0, count).forEach(k -> covariance[k][k] = deviation * deviation);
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
        boolean first = !examined;
        examined = true;
        if (explainsItself) {
            likelihood.ignoreBaseYear();
        }
        boolean scaled = unknowns.given().sector(sector).logitScale() > 0;
        double[] spending = spending(state);
        boolean expected = published && Vectors.sum(spending) > 0 && (!scaled || explainsItself);
        if (expected) {
            likelihood.expect(spending, Prior.deviation(USUAL_PRIOR));
            priors.set(
                    SectorUnknowns.PRICE_SCALE,
                    Prior.of(scaled ? FAINT_PRIOR : NO_PRIOR).from(Evidence.PUBLISHED));
        }
        if (expected && scaled && first) {
            centre[SectorUnknowns.PRICE_SCALE] = belowSaturation(Vectors.sum(spending));
        }
        boolean informed = expected
                || likelihood.usesBaseYear()
                || data.flows().containsKey(sector)
                || data.meanDisutility().containsKey(sector);
        SectorLikelihood.Point start =
                informed ? likelihood.start(centre, state).orElse(null) : null;
        if (start == null) {
            return 0;
        }
        Posterior<SectorLikelihood.Point> posterior =
                Posterior.maximise(likelihood, priors, centre, start).keepUntold();
        double[] moves = Vectors.plus(posterior.laplace().centre(), -1, centre);
        offsets = posterior.offsets();
        centre = posterior.laplace().centre();
        covariance = posterior.laplace().covariance();
        Arrays.setAll(evidence, posterior::evidence);
        if (unknowns.given().levelMovesFlows(sector) && !expected) {
            // Flows then tell λ times the level of the perceived prices, of which the true one is not quite the mean
            // price.
            covariance[SectorUnknowns.PRICE_SCALE][SectorUnknowns.PRICE_SCALE] +=
                    likelihood.levelError(posterior.point()) * likelihood.levelError(posterior.point());
        }
        return Vectors.maxAbs(Vectors.of(moves.length, k -> moves[k] / Math.sqrt(covariance[k][k])));
    }

    /**
     * A scaled logit can have a second optimum where prices swamp the costs of trips. So the search starts at the offset of λ
     * that would give the published response if the cheapest cost were that of the shortest trip alone.
     */
    private double belowSaturation(double spending) {
        Scenario given = unknowns.given();
        Sector own = given.sector(unknowns.sector());
        Costs costs = given.costs(unknowns.sector());
        double shortest = Statistics.percentile(
                Vectors.of(
                        given.zoning().hosts().toArray(),
                        i -> given.zoning()
                                .hosts()
                                .mapToDouble(j -> costs.disutility(i, j))
                                .filter(cost -> cost > 0)
                                .min()
                                .orElse(1)),
                50);
        return StrictMath.log(Expectations.LOCATION_RESPONSE
                * StrictMath.pow(shortest, own.logitScale())
                / (own.first().dispersion() * own.first().priceScale() * spending));
    }

    /** What one unit of the sector spends on premises in each zone, times the zone's share of the sector. */
    private double[] spending(PricesAndQuantities state) {
        Scenario given = unknowns.given();
        int sector = unknowns.sector();
        Consumption consumption = new Consumption(given);
        double[] people = given.zoning().onHosts(z -> state.induced().at(sector, z));
        double[] spending = given.zoning()
                .onHosts(z -> consumption
                        .inputCost(
                                consumption.use(z, state.disutility().column(z)),
                                Vectors.of(
                                        given.sectorCount(),
                                        n -> given.isLocal(n) ? state.price().at(n, z) : 0))[sector]);
        return Vectors.scaled(Vectors.times(people, spending), 1 / Vectors.sum(people));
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

    /** The covariances of λ with each unknown, while the others that stay as given are held. */
    private double[] withPriceScale() {
        double[][] left = Vectors.copy(covariance);
        for (int held = 0; held < left.length; held++) {
            if (held != SectorUnknowns.PRICE_SCALE && evidence[held] == Evidence.PRIOR) {
                double[] column = left[held].clone();
                for (int k = 0; k < left.length; k++) {
                    left[k] = Vectors.plus(left[k], -column[k] / column[held], column);
                }
            }
        }
        double[] own = left[SectorUnknowns.PRICE_SCALE];
        return Vectors.of(
                own.length,
                k -> Math.abs(own[k]) > UNRELATED * Math.sqrt(own[SectorUnknowns.PRICE_SCALE] * covariance[k][k])
                        ? own[k]
                        : 0);
    }

    /** The offsets with λ further by so much, and the other unknowns that the data tell following it as far as they go with it. */
    double[] at(double further) {
        double[] column = withPriceScale();
        return Vectors.of(offsets.length, k -> offsets[k] + column[k] / column[SectorUnknowns.PRICE_SCALE] * further);
    }

    /** What is known of λ so far, as the prior of such an offset. */
    Prior onPriceScale() {
        return Prior.of(Math.sqrt(withPriceScale()[SectorUnknowns.PRICE_SCALE]))
                .from(evidence[SectorUnknowns.PRICE_SCALE]);
    }

    /** Takes in what further evidence has said of such an offset, and how far its interval reaches. */
    void learn(double further, Interval reach, Evidence from) {
        if (from == Evidence.PRIOR) {
            return;
        }
        int own = SectorUnknowns.PRICE_SCALE;
        double[] column = withPriceScale();
        double deviation = (reach.highest() - reach.lowest()) / (2 * Statistics.NORMAL_95);
        double byOthers = Statistics.NORMAL_95 * Math.sqrt(Math.max(0, covariance[own][own] - column[own]));
        double[] moved = at(further);
        Vectors.addScaled(centre, 1, Vectors.plus(moved, -1, offsets));
        centre[own] = evidence[own] == Evidence.PRIOR ? moved[own] : centre[own];
        offsets = moved;
        IntStream.range(0, column.length)
                .forEach(k -> Vectors.addScaled(
                        covariance[k], (deviation * deviation / column[own] - 1) * column[k] / column[own], column));
        evidence[own] = from;
        priceScaleReach = Optional.of(
                new Interval(-StrictMath.hypot(reach.lowest(), byOthers), StrictMath.hypot(reach.highest(), byOthers)));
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
                            priceScaleReach
                                    .filter(own -> k == SectorUnknowns.PRICE_SCALE)
                                    .orElse(Laplace.evenReach(Math.sqrt(covariance[k][k]))),
                            evidence[k]);
                })
                .toList();
    }
}
