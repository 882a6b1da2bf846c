package org.lcal.engine.estimation.papers;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/** What the sales and the table of sizes say about each housing type in each zone. */
final class HousingMarket {
    private static final int FEWEST_SALES = 5;

    private final Scenario scenario;
    private final Map<Integer, List<Row>> sales = new TreeMap<>();
    private final Map<Integer, List<Row>> sizes;
    private final Map<Integer, double[]> rents = new TreeMap<>();

    HousingMarket(Scenario scenario, HousingTables data, PaperOptions.Sales options) {
        this.scenario = scenario;
        sizes = HousingTables.by(data.rows(Table.SIZES), Row::type);
        HousingTables.by(data.rows(Table.SALES), Row::type).forEach((type, all) -> {
            List<Row> kept = clean(type, all, options.sizes());
            double[] rent = Vectors.filled(scenario.zoneCount(), Double.NaN);
            HousingTables.by(kept, Row::zone)
                    .forEach((zone, own) -> rent[zone] =
                            options.monthlyPayment() * Vectors.sum(own, Row::price) / Vectors.sum(own, Row::amount));
            sales.put(type, kept);
            rents.put(type, rent);
        });
    }

    /** Drops implausible sizes, then prices outside the 1st to 99th percentile of the type. */
    private List<Row> clean(int type, List<Row> all, Interval plausible) {
        List<Row> sized =
                all.stream().filter(sale -> plausible.contains(sale.amount())).toList();
        if (sized.size() < FEWEST_SALES) {
            throw new TableProblem(
                    Table.SALES,
                    all.get(0).line(),
                    "There are only " + sized.size() + " sales of " + scenario.describe(type) + " with a size from "
                            + plausible.describe() + ", and a rent needs " + FEWEST_SALES + ".",
                    "Add sales, widen estimate.rents.sizeRange, or leave this type out of the table.");
        }
        double[] prices = Vectors.of(sized, Row::price);
        Interval usual = new Interval(Statistics.percentile(prices, 1), Statistics.percentile(prices, 99));
        return sized.stream().filter(sale -> usual.contains(sale.price())).toList();
    }

    Set<Integer> soldTypes() {
        return sales.keySet();
    }

    /** The types with sales or sizes. */
    Set<Integer> types() {
        Set<Integer> types = new TreeSet<>(sales.keySet());
        types.addAll(sizes.keySet());
        return types;
    }

    List<Row> sales(int type) {
        return sales.getOrDefault(type, List.of());
    }

    /** The monthly rent for a unit of floor area in each zone, NaN where there was no sale. */
    double[] rents(int type) {
        return Objects.requireNonNull(rents.get(type));
    }

    double meanSize(int type) {
        return Vectors.sum(sales(type), Row::amount) / sales(type).size();
    }

    /** The mean dwelling size in each zone, from the table of sizes or else the sales; NaN where neither has one. */
    double[] sizes(int type) {
        double[] size = Vectors.filled(scenario.zoneCount(), Double.NaN);
        HousingTables.by(sales(type), Row::zone)
                .forEach((zone, own) -> size[zone] = Vectors.sum(own, Row::amount) / own.size());
        Interval range = range(type);
        for (Row row : sizes.getOrDefault(type, List.of())) {
            if (!(row.amount() > range.lowest() - 1 && row.amount() <= range.highest())) {
                throw new TableProblem(
                        Table.SIZES,
                        row.line(),
                        "The size of " + scenario.describe(type, row.zone()) + ", " + Numbers.amount(row.amount())
                                + ", is outside the range of its demand curve, which the sales put at "
                                + range.describe() + ".",
                        "Correct the size, or remove the row.");
            }
            size[row.zone()] = row.amount();
        }
        return size;
    }

    private Interval range(int type) {
        DoubleSummaryStatistics all = (sales.containsKey(type) ? sales(type) : sizes.getOrDefault(type, List.of()))
                .stream().mapToDouble(Row::amount).summaryStatistics();
        return new Interval(all.getMin(), all.getMax());
    }

    /** Fitted to the zones with sales or, for a type without any, to the given prices. */
    SizeCurve curve(int type, Grid prices) {
        double[] rent = rents.containsKey(type) ? rents(type) : prices.row(type);
        double[] size = sizes(type);
        List<SizeCurve.Point> points = IntStream.range(0, size.length)
                .filter(z -> rent[z] > 0 && size[z] > 0)
                .mapToObj(z -> new SizeCurve.Point(rent[z], size[z]))
                .toList();
        return SizeCurve.fit(scenario, type, range(type), points, sales.containsKey(type) ? Table.SALES : Table.SIZES);
    }
}
