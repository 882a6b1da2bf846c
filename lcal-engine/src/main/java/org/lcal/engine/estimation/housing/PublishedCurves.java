package org.lcal.engine.estimation.housing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * The demand curves for homes that are expected before the base year's zones are compared with each other. At the mean rent
 * they give the mean size of a home and respond as published. Of the given curves they keep only how consumers
 * compare, so they have no unit and do not depend on a guess of size or steepness.
 */
final class PublishedCurves {
    /** The share of a home of mean size that people keep at any rent. It leaves them as much to give up. */
    private static final double KEPT = 0.5;

    /** By what share a zone's number of homes is expected to differ from what homes of mean size would make it. */
    private static final double ZONE_SCATTER = 0.15;

    /** The same for the money that a home of one type costs, against that of all types. */
    private static final double TYPE_SCATTER = 0.35;

    /** No type is expected to cost more than this many times the mean, whatever the zones say. */
    private static final double DEAREST = 5;

    private final Scenario given;
    private final PricesAndQuantities state;
    private final double elasticity;

    /** The curve of a good's mean consumer, and its mean rent. */
    private record Typical(DemandCurve curve, double rent) {}

    PublishedCurves(Scenario given, PricesAndQuantities state, Expectations expected) {
        this.given = given;
        this.state = state;
        elasticity = StrictMath.exp(-expected.logRentResponse().at(0.5));
    }

    /** The curves of a group of substitutes; none if it has no rents, or nothing left for its elastic consumers. */
    Map<Parameter, Double> of(List<Integer> group) {
        List<Typical> goods = group.stream()
                .filter(good -> elastic(good).findAny().isPresent() && supply(good) > 0)
                .map(this::typical)
                .toList();
        Map<Parameter, Double> values = new LinkedHashMap<>();
        if (goods.isEmpty() || !goods.stream().allMatch(good -> good.rent() > 0)) {
            return values;
        }
        List<Integer> consumers = goods.stream()
                .flatMap(good -> elastic(good.curve().good()))
                .map(DemandCurve::consumer)
                .distinct()
                .toList();
        double[] heads = given.zoning().onHosts(z -> Vectors.sum(consumers, n -> volume(n, z)));
        double[][] worth = goods.stream()
                .map(good -> given.zoning()
                        .onHosts(z -> good.rent() * left(good.curve().good(), z)))
                .toArray(double[][]::new);
        double[] perMoney = homesPerMoney(worth, heads);
        if (Arrays.stream(perMoney).allMatch(own -> own > 0 && Double.isFinite(own))) {
            IntStream.range(0, perMoney.length)
                    .forEach(k -> put(
                            values,
                            goods.get(k),
                            1 / (perMoney[k] * goods.get(k).rent())));
        }
        return values;
    }

    /**
     * Each zone's homes must add up to its consumers. Where the zones' mix of types does not say otherwise, a home of each type
     * costs the same (a ridge regression).
     *
     * @param worth of each type in each zone, at the type's mean rent
     */
    private static double[] homesPerMoney(double[][] worth, double[] heads) {
        double[] totals = Vectors.of(worth.length, k -> Vectors.sum(worth[k]));
        double alike = Vectors.sum(heads) / Vectors.sum(totals);
        double[][] shares = Arrays.stream(worth)
                .map(own -> Vectors.of(heads.length, z -> heads[z] > 0 ? alike * own[z] / heads[z] : 0))
                .toArray(double[][]::new);
        double[] weights = Vectors.scaled(heads, 1 / (Statistics.mean(heads) * ZONE_SCATTER * ZONE_SCATTER));
        double[] gaps = Vectors.filled(heads.length, 1);
        Arrays.stream(shares).forEach(own -> Vectors.addScaled(gaps, -1, own));
        double[][] normal = new double[worth.length][];
        Arrays.setAll(
                normal,
                k -> Vectors.of(
                        worth.length,
                        j -> Vectors.dot(Vectors.times(shares[k], weights), shares[j])
                                + (j == k ? 1 / (TYPE_SCATTER * TYPE_SCATTER) : 0)));
        RealVector more = new LUDecomposition(new Array2DRowRealMatrix(normal, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(Vectors.of(
                        worth.length, k -> Vectors.dot(Vectors.times(shares[k], weights), gaps))));
        double[] relative = Vectors.of(worth.length, k -> Math.max(1 / DEAREST, 1 + more.getEntry(k)));
        return Vectors.scaled(relative, Vectors.sum(heads) / Vectors.dot(relative, totals));
    }

    private void put(Map<Parameter, Double> values, Typical good, double size) {
        DemandCurve mean = good.curve();
        double kept = mean.minimum() > 0 ? KEPT : 0;
        double bend = elasticity / (1 - kept);
        elastic(mean.good()).forEach(curve -> {
            double minimum = kept > 0 ? curve.minimum() / mean.minimum() * kept * size : 0;
            double range = (curve.maximum() - curve.minimum())
                    / (mean.maximum() - mean.minimum())
                    * (1 - kept)
                    * size
                    * StrictMath.exp(bend);
            values.put(new Parameter(Parameter.Kind.MINIMUM, curve.consumer(), curve.good()), minimum);
            values.put(new Parameter(Parameter.Kind.MAXIMUM, curve.consumer(), curve.good()), minimum + range);
            values.put(
                    new Parameter(Parameter.Kind.ELASTICITY, curve.consumer(), curve.good()),
                    curve.elasticity() / mean.elasticity() * bend / good.rent());
        });
    }

    private Typical typical(int good) {
        List<DemandCurve> curves = elastic(good).toList();
        ToDoubleFunction<ToDoubleFunction<DemandCurve>> mean =
                value -> Vectors.sum(curves, curve -> volume(curve.consumer()) * value.applyAsDouble(curve))
                        / Vectors.sum(curves, curve -> volume(curve.consumer()));
        return new Typical(
                new DemandCurve(
                        -1,
                        good,
                        mean.applyAsDouble(DemandCurve::minimum),
                        mean.applyAsDouble(DemandCurve::maximum),
                        mean.applyAsDouble(DemandCurve::elasticity)),
                overHosts(z -> induced(good, z) * state.price().at(good, z)) / supply(good));
    }

    /** What exogenous demand and fixed coefficients leave of a good, if each fixed one is shared among its substitutes. */
    private double left(int good, int zone) {
        return induced(good, zone)
                - given.cell(good, zone).exogenousDemand()
                - Vectors.sum(
                        curves(good).filter(curve -> !curve.isElastic()).toList(),
                        curve -> volume(curve.consumer(), zone)
                                * curve.maximum()
                                / given.structure()
                                        .governing(curve)
                                        .map(set -> set.options().size())
                                        .orElse(1));
    }

    private Stream<DemandCurve> curves(int good) {
        return given.structure().demands().stream().filter(curve -> curve.good() == good);
    }

    private Stream<DemandCurve> elastic(int good) {
        return curves(good).filter(DemandCurve::isElastic);
    }

    private double supply(int good) {
        return overHosts(z -> induced(good, z));
    }

    private double volume(int consumer) {
        return overHosts(z -> volume(consumer, z));
    }

    private double volume(int consumer, int zone) {
        return given.cell(consumer, zone).exogenousProduction() + induced(consumer, zone);
    }

    /** As observed where it is, since the given curves may be too far off to reproduce it. */
    private double induced(int sector, int zone) {
        Cell cell = given.cell(sector, zone);
        return cell.isFree() ? state.induced().at(sector, zone) : cell.observed();
    }

    private double overHosts(IntToDoubleFunction value) {
        return Vectors.sum(given.zoning().onHosts(value));
    }
}
