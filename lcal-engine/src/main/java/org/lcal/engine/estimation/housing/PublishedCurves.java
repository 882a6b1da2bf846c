package org.lcal.engine.estimation.housing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * The demand curves for homes that are expected before the base year's zones are compared with each other. At the mean rent
 * they give the mean size of a home and respond as published. Of the given curves they keep only how consumers and
 * types compare, so they have no unit and hardly depend on a guess.
 */
final class PublishedCurves {
    /** The share of a home of mean size that people keep at any rent. It leaves them as much to give up. */
    private static final double KEPT = 0.5;

    private final Scenario given;
    private final PricesAndQuantities state;
    private final double elasticity;

    /** The curve of a good's mean consumer, and its mean rent. */
    private record Typical(DemandCurve curve, double rent) {
        double size() {
            return curve.at(rent);
        }
    }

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
        double consumers = Vectors.sum(
                goods.stream()
                        .flatMap(good -> elastic(good.curve().good()))
                        .map(DemandCurve::consumer)
                        .distinct()
                        .toList(),
                this::volume);
        double level = Vectors.sum(goods, good -> left(good.curve().good()) / good.size()) / consumers;
        Map<Parameter, Double> values = new LinkedHashMap<>();
        if (level > 0 && Double.isFinite(level) && goods.stream().allMatch(good -> good.rent() > 0)) {
            goods.forEach(good -> put(values, good, level * good.size()));
        }
        return values;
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
    private double left(int good) {
        return supply(good)
                - overHosts(z -> given.cell(good, z).exogenousDemand())
                - Vectors.sum(
                        curves(good).filter(curve -> !curve.isElastic()).toList(),
                        curve -> volume(curve.consumer())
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
        return overHosts(z -> given.cell(consumer, z).exogenousProduction() + induced(consumer, z));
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
