package org.lcal.engine.estimation.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.numerics.Vectors;

/**
 * The typical amount on each open demand curve of one market, which is a local good with its substitutes.
 *
 * <p>A zone shows each good's total and not who uses it. So an amount is a factor of its good times one of its
 * consumer, and these are fitted to the totals of all zones. As far as the zones do not say otherwise, every consumer
 * spends the same on every good.
 */
final class MarketAmounts {
    /** How far the logarithm of a real zone's floorspace for each consumer lies from the region's. */
    private static final double ZONE_SCATTER = 0.25;

    /** A good or a consumer is believed to be within a factor of 2 of the others, 19 times in 20. */
    private static final double FACTOR_SCATTER = 0.35;

    /** The logarithm of a factor stops here if the given curves leave nothing for the open ones. */
    private static final double FURTHEST = 7;

    private static final double SLOPE_STEP = 1e-4;
    private static final BoundedLeastSquares SOLVER = new BoundedLeastSquares(0, 50, 0);

    private final ObservedUse use;
    private final Scenario scenario;
    private final List<Integer> open;
    private final List<Integer> goods;
    private final List<Integer> consumers;
    private final double[] rents;
    private final double[] heads;
    private final List<Site> sites = new ArrayList<>();
    private final double meanValue;
    private final double spending;
    private final double[] factors;

    /**
     * A zone with observations.
     *
     * @param goods those of the open curves that it has
     * @param given the amounts on the curves that are not open
     */
    private record Site(int zone, List<Integer> goods, List<Double> given) {}

    /**
     * What the zones ask of one curve.
     *
     * @param least the smallest amount that any zone needs
     */
    record Amount(double rent, double typical, double least, double most) {}

    /** Takes the indices of the open curves, each of which must be {@link #isObserved} and have a rent. */
    MarketAmounts(ObservedUse use, List<Integer> open) {
        this.use = use;
        this.open = open;
        scenario = use.scenario;
        goods = open.stream().map(c -> use.curves.get(c).good()).distinct().toList();
        consumers =
                open.stream().map(c -> use.curves.get(c).consumer()).distinct().toList();
        rents = Vectors.of(goods, use::meanRent);
        heads = Vectors.of(consumers, this::heads);
        double value = 0;
        double users = 0;
        for (int z : use.hosts) {
            List<Integer> own = goods.stream()
                    .filter(good -> open.stream()
                            .map(use.curves::get)
                            .anyMatch(curve -> curve.good() == good && isObserved(scenario, curve, z)))
                    .toList();
            if (!own.isEmpty()) {
                sites.add(new Site(z, own, Arrays.stream(use.amounts(z)).boxed().toList()));
                value += Vectors.sum(own, good -> value(good, z));
                users += Vectors.sum(
                        consumers,
                        n -> heads[consumers.indexOf(n)] * scenario.cell(n, z).total());
            }
        }
        meanValue = value / sites.size();
        spending = value / users;
        int count = 1 + goods.size() + consumers.size();
        factors = SOLVER.minimise(
                        BoundedLeastSquares.differenced(this::residuals, Vectors.filled(count, SLOPE_STEP)),
                        new double[count],
                        Vectors.filled(count, -FURTHEST),
                        Vectors.filled(count, FURTHEST),
                        Vectors.filled(count, 1))
                .point();
    }

    /** Whether a zone has the curve's good and its consumer, and no consumer of the good whose number is unknown. */
    static boolean isObserved(Scenario scenario, DemandCurve curve, int zone) {
        Cell cell = scenario.cell(curve.good(), zone);
        return cell.observed() > 0
                && cell.weight() > 0
                && scenario.cell(curve.consumer(), zone).total() > 0
                && scenario.structure().demands().stream()
                        .noneMatch(other -> other.good() == curve.good()
                                && scenario.isConsumed(other.consumer())
                                && scenario.cell(other.consumer(), zone).isFree());
    }

    /** Floorspace that consumes land counts by its occupants, so that its unit does not matter. */
    private double heads(int consumer) {
        Partition markets = scenario.substitutes();
        double occupants = total(
                use.curves.stream().filter(curve -> curve.good() == consumer).mapToInt(DemandCurve::consumer));
        return scenario.isLocal(consumer) && occupants > 0
                ? occupants / total(scenario.sectorsWhere(n -> markets.groupOf(n) == markets.groupOf(consumer)))
                : 1;
    }

    private double total(IntStream sectors) {
        return sectors.mapToDouble(n -> Vectors.sum(
                        Vectors.of(use.hosts, z -> scenario.cell(n, z).total())))
                .sum();
    }

    private double value(int good, int zone) {
        return scenario.cell(good, zone).observed() * rents[goods.indexOf(good)];
    }

    /** The logarithms are those of the market's level, of each good, and of each consumer. */
    private double typical(int curve, double[] logs) {
        int good = goods.indexOf(use.curves.get(curve).good());
        int consumer = consumers.indexOf(use.curves.get(curve).consumer());
        return heads[consumer]
                * spending
                / rents[good]
                * StrictMath.exp(logs[0] + logs[1 + good] + logs[1 + goods.size() + consumer]);
    }

    private double[] typical(double[] logs) {
        return Vectors.of(open, c -> typical(c, logs));
    }

    private double[] uses(Site site, double[] typical) {
        double[] amounts = Vectors.of(site.given(), amount -> amount);
        for (int k = 0; k < typical.length; k++) {
            amounts[open.get(k)] = scenario.cell(use.curves.get(open.get(k)).good(), site.zone())
                                    .weight()
                            > 0
                    ? typical[k]
                    : 0;
        }
        return use.use(site.zone(), amounts);
    }

    private double demand(int good, int zone, double[] uses, IntPredicate counted) {
        double sum = 0;
        for (int c = 0; c < uses.length; c++) {
            DemandCurve curve = use.curves.get(c);
            sum += curve.good() == good && counted.test(c)
                    ? uses[c] * scenario.cell(curve.consumer(), zone).total()
                    : 0;
        }
        return sum;
    }

    private double demand(int good, int zone, double[] uses) {
        return scenario.cell(good, zone).exogenousDemand() + demand(good, zone, uses, c -> true);
    }

    /** A cell counts by its share of the market's value, so that a handful of houses decides nothing. */
    private double[] residuals(double[] logs) {
        double[] typical = typical(logs);
        DoubleStream cells = sites.stream().flatMapToDouble(site -> {
            double[] uses = uses(site, typical);
            int z = site.zone();
            return site.goods().stream()
                    .mapToDouble(good -> Math.sqrt(value(good, z) / meanValue)
                            * StrictMath.log(scenario.cell(good, z).observed() / demand(good, z, uses))
                            / ZONE_SCATTER);
        });
        return DoubleStream.concat(cells, Arrays.stream(logs).skip(1).map(log -> log / FACTOR_SCATTER))
                .toArray();
    }

    /** A zone's gap between production and demand falls alike on all the curves that can give way. */
    Amount of(int curve) {
        int good = use.curves.get(curve).good();
        double[] all = typical(factors);
        DoubleSummaryStatistics needs = sites.stream()
                .filter(site -> site.goods().contains(good))
                .mapToDouble(site -> {
                    double[] uses = uses(site, all);
                    int z = site.zone();
                    return 1
                            + (scenario.cell(good, z).observed() - demand(good, z, uses))
                                    / demand(
                                            good,
                                            z,
                                            uses,
                                            c -> open.contains(c)
                                                    || use.curves.get(c).isElastic());
                })
                .summaryStatistics();
        double typical = typical(curve, factors);
        return new Amount(rents[goods.indexOf(good)], typical, typical * needs.getMin(), typical * needs.getMax());
    }
}
