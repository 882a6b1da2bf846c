package org.lcal.engine.estimation.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.OriginRegression;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.FixedPriceFit;
import org.lcal.engine.solver.Targets;

/**
 * The likelihood of one sector's location parameters, at the prices and the demand of a calibration.
 *
 * <p>The base year's term takes the ratios h / p as normal, times the Jacobian of h by ln X. Without that factor a
 * larger λ would always look better, since it shrinks every h. Scaling the ratios by the Jacobian's geometric mean
 * makes the term a sum of squares again (Box and Cox, 1964).
 */
final class SectorLikelihood implements Likelihood<SectorLikelihood.Point> {
    /** The relative error of an observed mean disutility: about that of a travel survey. */
    private static final double MEAN_ERROR = 0.01;

    /** A price below this share of the mean counts as that high, so that no one ratio decides all. */
    private static final double LEAST_PRICE = 0.05;

    /** Ratios that scatter less than this were made by a model. */
    private static final double LEAST_SPREAD = 1e-6;

    /** With fewer degrees of freedom than this, the base year cannot tell its own spread. */
    private static final int LEAST_FREEDOM = 5;

    private final SectorUnknowns unknowns;
    private final int sector;
    private final Scenario pinned;
    private final Targets targets;
    private final List<int[]> markets;
    private final double[] price;
    private final double[] demand;
    private final Optional<ObservedFlows> flows;
    private final Optional<Double> mean;
    private final Workers workers;
    private final int freedom;
    private boolean usesBaseYear;

    /** By zone, the weight of its steepness in the response to rent; none unless that is expected to be as published. */
    private double[] spending = new double[0];

    private double publishedVariance = Double.POSITIVE_INFINITY;

    /**
     * The sector at some offsets.
     *
     * @param ratios less their market's level, which the data do not tell
     * @param scale the geometric mean of the Jacobian of ln X by h
     */
    record Point(FixedPriceFit fit, double priceScale, List<Double> ratios, double scale, double logMean) {
        double[] errors() {
            return Vectors.of(ratios, ratio -> ratio * scale);
        }
    }

    SectorLikelihood(SectorUnknowns unknowns, PricesAndQuantities state, LocationData data, Workers workers) {
        this.unknowns = unknowns;
        this.workers = workers;
        sector = unknowns.sector();
        price = state.price().row(sector);
        demand = state.demand().row(sector);
        flows = Optional.ofNullable(data.flows().get(sector)).map(own -> own.withDemand(demand));
        mean = Optional.ofNullable(data.meanDisutility().get(sector));
        Scenario given = unknowns.given();
        pinned = given.withCells((n, z) -> n == sector && !given.zoning().isParent(z)
                ? pin(given, z, state.induced().at(n, z))
                : given.cell(n, z));
        targets = Targets.observed(scenario(new double[unknowns.parameters().size()]));
        markets = targets.fittedByMarket(sector);
        freedom = markets.stream().mapToInt(market -> market.length - 1).sum();
        usesBaseYear = freedom >= LEAST_FREEDOM + unknowns.parameters().size() && Vectors.maxAbs(price) > 0;
    }

    /** A cell without an observation keeps the production that the calibration gave it. */
    private Cell pin(Scenario given, int zone, double induced) {
        Cell cell = given.cell(sector, zone);
        return cell.isFree() ? cell.withBounds(induced, induced) : cell;
    }

    private Scenario scenario(double[] offsets) {
        Map<Parameter, Double> moves = unknowns.spread(offsets);
        Scenario moved = unknowns.given()
                .withStructure(Parameter.edit(
                        unknowns.given().structure(),
                        (parameter, old) -> old * StrictMath.exp(moves.getOrDefault(parameter, 0.0))));
        double[] own = Attractors.of(moved, sector);
        // A cell that is to have no induced production is closed, which its enormous shadow price only imitates.
        return pinned.withStructure(moved.structure())
                .withAttractors(Grid.of(
                        moved,
                        (n, z) -> n == sector
                                        && (moved.zoning().isParent(z)
                                                || pinned.cell(n, z).floor()
                                                        > pinned.cell(n, z).exogenousProduction())
                                ? own[z]
                                : 0));
    }

    boolean usesBaseYear() {
        return usesBaseYear;
    }

    void ignoreBaseYear() {
        usesBaseYear = false;
    }

    /** Adds the published response to rent, given the sector's mean spending on premises in parts by zone. */
    void expect(double[] byZone, double deviation) {
        spending = byZone;
        publishedVariance = deviation * deviation;
    }

    /** The relative error of the mean of the true shadow prices, which a calibration takes for 0. */
    double levelError(Point point) {
        return freedom == 0 ? 0 : Vectors.norm(Vectors.of(point.ratios(), ratio -> ratio)) / freedom;
    }

    /** The first point, from the perceived prices of the calibration, which was made at about these offsets. */
    Optional<Point> start(double[] offsets, PricesAndQuantities state) {
        return markets.isEmpty() ? Optional.empty() : solve(offsets, state.perceived(sector));
    }

    @Override
    public Optional<Point> at(double[] offsets, Point near) {
        return solve(
                offsets,
                Vectors.scaled(
                        near.fit().perceived(),
                        near.priceScale() / StrictMath.exp(offsets[SectorUnknowns.PRICE_SCALE])));
    }

    private Optional<Point> solve(double[] offsets, double[] start) {
        Scenario scenario = scenario(offsets);
        return FixedPriceFit.solve(targets.varying(scenario, sector), sector, price, demand, start, workers)
                .map(fit -> new Point(
                        fit,
                        StrictMath.exp(offsets[SectorUnknowns.PRICE_SCALE]),
                        ratios(Vectors.plus(fit.perceived(), -1, price)),
                        usesBaseYear ? StrictMath.exp(fit.logJacobian(markets) / freedom) : 1,
                        mean.isPresent()
                                ? StrictMath.log(Trips.of(scenario, sector, demand, fit.location()::shares)
                                        .meanDisutility())
                                : 0))
                .filter(point -> point.scale() > 0 && Double.isFinite(point.scale() + point.logMean()));
    }

    /** Values over prices, less the amount that fits them best in each market. */
    List<Double> ratios(double[] values) {
        List<Double> ratios = new ArrayList<>();
        for (int[] market : markets) {
            double least = Math.max(LEAST_PRICE * Statistics.mean(Vectors.pick(price, market)), 1e-100);
            double[] weights = Vectors.of(market, z -> 1 / Math.max(price[z], least));
            double[] own = Vectors.times(Vectors.pick(values, market), weights);
            Arrays.stream(Vectors.plus(own, -Vectors.dot(own, weights) / Vectors.dot(weights, weights), weights))
                    .forEach(ratios::add);
        }
        return ratios;
    }

    /**
     * The regression of the perceived prices on the prices. Its slope is 1 where λ is right, and 0 where h merely
     * cancels p.
     */
    OriginRegression regression(Point point) {
        return OriginRegression.of(
                Vectors.of(ratios(price), value -> value),
                Vectors.of(ratios(point.fit().perceived()), value -> value));
    }

    @Override
    public Local<Point> around(double[] offsets, Point point, boolean[] free) {
        List<Point> stepped = IntStream.range(0, offsets.length)
                .mapToObj(
                        k -> free[k] ? at(Likelihood.stepped(offsets, k), point).orElse(point) : point)
                .toList();
        Score score = new Score(offsets.length);
        double[] errors = point.errors();
        double variance = Math.max(
                Vectors.dot(errors, errors) / (freedom - offsets.length),
                LEAST_SPREAD * LEAST_SPREAD * point.scale() * point.scale());
        if (usesBaseYear) {
            score.addErrors(
                    Evidence.BASE_YEAR,
                    errors,
                    stepped.stream()
                            .map(other -> Likelihood.slope(errors, other.errors()))
                            .toArray(double[][]::new),
                    variance);
        }
        mean.ifPresent(observed -> score.addErrors(
                Evidence.MEAN_DISUTILITY,
                new double[] {meanError(point)},
                stepped.stream()
                        .map(other -> Likelihood.slope(new double[] {point.logMean()}, new double[] {other.logMean()}))
                        .toArray(double[][]::new),
                MEAN_ERROR * MEAN_ERROR));
        if (Double.isFinite(publishedVariance)) {
            score.addErrors(
                    Evidence.PUBLISHED,
                    new double[] {publishedError(point)},
                    stepped.stream()
                            .map(other -> Likelihood.slope(
                                    new double[] {publishedError(point)}, new double[] {publishedError(other)}))
                            .toArray(double[][]::new),
                    publishedVariance);
        }
        double overdispersion = flows.map(own -> own.addScore(
                        score,
                        point.fit().location(),
                        stepped.stream().map(other -> other.fit().location()).toList()))
                .orElse(1.0);
        return new Local<>(
                score,
                other -> (usesBaseYear ? -Vectors.dot(other.errors(), other.errors()) / (2 * variance) : 0)
                        - meanError(other) * meanError(other) / (2 * MEAN_ERROR * MEAN_ERROR)
                        - publishedError(other) * publishedError(other) / (2 * publishedVariance)
                        + flows.map(own -> own.logLikelihood(other.fit().location()) / overdispersion)
                                .orElse(0.0));
    }

    private double publishedError(Point point) {
        Location location = point.fit().location();
        return spending.length == 0
                ? 0
                : StrictMath.log(Vectors.sum(Vectors.of(
                                spending.length, z -> spending[z] > 0 ? spending[z] * location.steepness(z) : 0))
                        / Expectations.LOCATION_RESPONSE);
    }

    private double meanError(Point point) {
        return mean.map(observed -> point.logMean() - StrictMath.log(observed)).orElse(0.0);
    }
}
