package org.lcal.engine.estimation.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * What each sector uses and pays, as far as the observations show it without a calibration. Consumers divide among
 * substitutes as the zone's dwellings do, and there are no shadow prices.
 */
final class ObservedUse {
    /** Each round adds the inputs of the inputs. A start value needs no more of that series. */
    private static final int PRICE_ROUNDS = 20;

    final Scenario scenario;
    final List<DemandCurve> curves;
    final int[] hosts;

    /** For each curve, those among which its consumer chooses; none if it has no choice. */
    private final int[][] rivals;

    private final double[][] rents;
    private final double[][] uses;

    ObservedUse(Scenario scenario) {
        this.scenario = scenario;
        curves = scenario.structure().demands();
        hosts = scenario.zoning().hosts().toArray();
        rivals = curves.stream().map(this::rivals).toArray(int[][]::new);
        rents = new double[scenario.zoneCount()][scenario.sectorCount()];
        uses = new double[scenario.zoneCount()][curves.size()];
        Consumption consumption = new Consumption(scenario);
        long depth = curves.stream()
                .map(DemandCurve::consumer)
                .filter(scenario::isLocal)
                .distinct()
                .count();
        for (int z : hosts) {
            for (int round = 0; round <= depth; round++) {
                double[] inputs = consumption.inputCost(uses[z], rents[z]);
                Arrays.setAll(
                        rents[z], n -> scenario.isLocal(n) ? scenario.cell(n, z).valueAdded() + inputs[n] : 0);
                uses[z] = use(z, amounts(z));
            }
        }
    }

    private int[] rivals(DemandCurve curve) {
        return scenario.structure().governing(curve).stream()
                .flatMapToInt(set -> IntStream.range(0, curves.size())
                        .filter(c -> curves.get(c).consumer() == set.consumer()
                                && set.goods().contains(curves.get(c).good())))
                .toArray();
    }

    /** The amount on each curve at the zone's rents; 0 but for local goods that can be had there. */
    double[] amounts(int zone) {
        return Vectors.of(
                curves,
                curve -> scenario.isLocal(curve.good())
                                && scenario.cell(curve.good(), zone).weight() > 0
                        ? curve.at(Math.max(0, rents[zone][curve.good()]))
                        : 0);
    }

    /** Each amount times the share of its consumers who choose that good. */
    double[] use(int zone, double[] amounts) {
        IntToDoubleFunction dwellings =
                c -> amounts[c] > 0 ? scenario.cell(curves.get(c).good(), zone).observed() / amounts[c] : 0;
        return Vectors.of(amounts.length, c -> {
            double all = Vectors.sum(Vectors.of(rivals[c], dwellings));
            return rivals[c].length == 0 ? amounts[c] : all > 0 ? amounts[c] * dwellings.applyAsDouble(c) / all : 0;
        });
    }

    /** The mean of a value over the zones, by a sector's production; 0 if it has none. */
    private double mean(int sector, IntToDoubleFunction value) {
        double[] sizes = Vectors.of(hosts, z -> scenario.cell(sector, z).total());
        double total = Vectors.sum(sizes);
        return total > 0 ? Vectors.dot(sizes, Vectors.of(hosts, value)) / total : 0;
    }

    double meanRent(int good) {
        return mean(good, z -> rents[z][good]);
    }

    /** What one unit of a sector spends on some local goods, on average. */
    double spending(int sector, IntPredicate goods) {
        return Vectors.sum(IntStream.range(0, curves.size())
                .filter(c -> curves.get(c).consumer() == sector
                        && goods.test(curves.get(c).good()))
                .mapToDouble(c ->
                        mean(sector, z -> uses[z][c] * rents[z][curves.get(c).good()]))
                .toArray());
    }

    /** Each sector's mean price, without transport. */
    double[] meanPrices() {
        double[] own = Vectors.of(
                scenario.sectorCount(),
                n -> mean(n, z -> scenario.cell(n, z).valueAdded()) + spending(n, scenario::isLocal));
        double[] prices = own;
        for (int round = 0; round < PRICE_ROUNDS; round++) {
            double[] next = own.clone();
            for (int c = 0; c < curves.size(); c++) {
                DemandCurve curve = curves.get(c);
                next[curve.consumer()] += scenario.isTransportable(curve.good()) ? least(c) * prices[curve.good()] : 0;
            }
            prices = next;
        }
        return prices;
    }

    /** Each zone's demand for a transportable sector, roughly. */
    double[] demand(int sector) {
        double[] demand =
                scenario.zoning().onHosts(z -> scenario.cell(sector, z).exogenousDemand());
        for (int c = 0; c < curves.size(); c++) {
            DemandCurve curve = curves.get(c);
            if (curve.good() == sector) {
                Vectors.addScaled(
                        demand,
                        least(c),
                        scenario.zoning()
                                .onHosts(z -> scenario.cell(curve.consumer(), z).total()));
            }
        }
        return demand;
    }

    /** The part of a demand that no price removes, spread evenly over any substitutes. */
    private double least(int curve) {
        return curves.get(curve).least() / Math.max(1, rivals[curve].length);
    }
}
