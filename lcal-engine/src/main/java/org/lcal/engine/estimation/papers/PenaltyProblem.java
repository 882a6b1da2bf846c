package org.lcal.engine.estimation.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * The cost that the fit of penalties minimises, as residuals of the logarithms of its unknowns:
 *
 * <pre>‖X - X₀‖² / ‖X₀‖² + w² mean((h / p)²) + c² ‖C - C₀‖² / ‖C₀‖²</pre>
 *
 * X is the production of the local substitutes and C the consumption observed by household. With h = 0 the first term
 * is (4.3) of Capelle et al. (2017). The joint fit, (8) of Lo Feudo et al. (2017), lets each zone choose the h that
 * minimises its own two terms, so the unknowns stay few (variable projection).
 */
final class PenaltyProblem implements BoundedLeastSquares.Residuals {
    private final Scenario scenario;
    private final PricesAndQuantities state;
    private final List<Unknown> unknowns;
    private final boolean joint;
    private final Workers workers;
    private final List<Zone> zones = new ArrayList<>();
    private final int[] watched;
    private final double[] consumed;
    private final double productionScale;
    private final double ratioScale;
    private final double consumptionScale;
    private List<Evaluation> last = List.of();

    /** One zone's observed goods. */
    private static final class Zone {
        final int index;
        final int[] goods;
        final double[] observed;
        final double[] price;

        Zone(int index, int[] goods, Scenario scenario, PricesAndQuantities state) {
            this.index = index;
            this.goods = goods;
            observed = Vectors.of(goods, n -> scenario.cell(n, index).observed());
            price = Vectors.of(goods, n -> state.price().at(n, index));
        }
    }

    /** The state gives the prices, and the production of free consumers. */
    PenaltyProblem(
            Scenario scenario,
            PricesAndQuantities state,
            List<Unknown> unknowns,
            PaperOptions.PenaltyFit options,
            List<Row> consumption,
            Workers workers) {
        this.scenario = scenario;
        this.state = state;
        this.unknowns = unknowns;
        this.workers = workers;
        joint = options.joint();
        for (int z = 0; z < scenario.zoneCount(); z++) {
            int zone = z;
            int[] goods = scenario.sectorsWhere(n -> scenario.isLocal(n)
                            && scenario.isResponsive(n)
                            && scenario.cell(n, zone).observed() > 0)
                    .toArray();
            if (scenario.zoning().isHost(z)) {
                zones.add(new Zone(z, goods, scenario, state));
            }
        }
        watched = consumption.stream().mapToInt(this::curveOf).toArray();
        consumed = Vectors.of(consumption, Row::amount);
        double[] observed = zones.stream()
                .flatMapToDouble(zone -> Arrays.stream(zone.observed))
                .toArray();
        productionScale = 1 / Vectors.norm(observed);
        ratioScale = options.shadowPriceWeight() / Math.sqrt(observed.length);
        consumptionScale = options.consumptionWeight() / Math.max(Vectors.norm(consumed), 1e-300);
    }

    private int curveOf(Row row) {
        List<DemandCurve> curves = scenario.structure().demands();
        return IntStream.range(0, curves.size())
                .filter(c -> curves.get(c).consumer() == row.household()
                        && curves.get(c).good() == row.type())
                .findFirst()
                .orElseThrow(() -> new TableProblem(
                        HousingTables.Table.CONSUMPTION,
                        row.line(),
                        "The model has no demand of " + scenario.describe(row.household()) + " for "
                                + scenario.describe(row.type()) + ".",
                        "Correct the row, or add the demand."));
    }

    /** One zone at the parameters last tried, as residuals of its ratios h / p. */
    private final class Evaluation implements BoundedLeastSquares.Residuals {
        final Zone zone;
        final ZoneDemand demand;
        final int size;
        double[] ratios;
        double[] values = new double[0];

        Evaluation(Zone zone, Consumption consumption) {
            this.zone = zone;
            size = zone.goods.length;
            demand = new ZoneDemand(consumption, state, zone.index, zone.goods, watched);
            ratios = new double[size];
            if (joint && size > 0) {
                ratios = new BoundedLeastSquares(0, 50)
                        .minimise(
                                this,
                                ratios,
                                Vectors.filled(size, -1),
                                Vectors.filled(size, 100),
                                Vectors.filled(size, 1 / ratioScale))
                        .point();
            }
        }

        double[] perceived(double[] at) {
            return Vectors.plus(zone.price, 1, Vectors.times(zone.price, at));
        }

        @Override
        public double[] at(double[] at) {
            values = demand.at(perceived(at));
            double[] residuals = new double[joint ? 2 * size : size];
            for (int k = 0; k < size; k++) {
                residuals[k] = productionScale * (values[k] - zone.observed[k]);
                if (joint) {
                    residuals[size + k] = ratioScale * at[k];
                }
            }
            return residuals;
        }

        @Override
        public double[][] jacobian(double[] at) {
            return Arrays.copyOf(byRatio(at), 2 * size);
        }

        /** Rows for the productions, the ratios and the consumptions. */
        double[][] byRatio(double[] at) {
            double[][] rows = scaled(demand.byPrice(perceived(at)), zone.price);
            for (int k = 0; k < size; k++) {
                rows[size + k][k] = ratioScale;
            }
            return rows;
        }

        double[][] scaled(double[][] columns, double[] factors) {
            int own = joint ? 2 * size : size;
            double[][] rows = new double[own + watched.length][columns.length];
            for (int c = 0; c < columns.length; c++) {
                for (int r = 0; r < columns[c].length; r++) {
                    rows[r < size ? r : r - size + own][c] =
                            columns[c][r] * factors[c] * (r < size ? productionScale : consumptionScale);
                }
            }
            return rows;
        }

        /** The same rows by the unknowns, with the ratios following them as Gauss–Newton has it. */
        double[][] byUnknown(double[] parameters) {
            double[][] direct = scaled(demand.byParameter(perceived(ratios), unknowns), parameters);
            if (!joint || size == 0) {
                return direct;
            }
            RealMatrix byRatio = new Array2DRowRealMatrix(byRatio(ratios), false);
            RealMatrix following = new QRDecomposition(byRatio.getSubMatrix(0, 2 * size - 1, 0, size - 1))
                    .getSolver()
                    .solve(new Array2DRowRealMatrix(Arrays.copyOf(direct, 2 * size), false));
            return new Array2DRowRealMatrix(direct, false)
                    .subtract(byRatio.multiply(following))
                    .getData();
        }
    }

    @Override
    public double[] at(double[] logs) {
        return at(Unknown.assign(
                scenario.structure(),
                unknowns,
                Arrays.stream(logs).map(StrictMath::exp).toArray()));
    }

    /** The residuals for any structure with the scenario's curves and sets in their order. */
    double[] at(Structure structure) {
        Consumption consumption = new Consumption(scenario.withStructure(structure));
        last = workers.map(zones.size(), k -> new Evaluation(zones.get(k), consumption));
        List<double[]> parts =
                new ArrayList<>(workers.map(zones.size(), k -> last.get(k).at(last.get(k).ratios)));
        parts.add(Vectors.scaled(Vectors.plus(consumption(), -1, consumed), consumptionScale));
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** The modelled consumption for each observed one, at the parameters last tried. */
    double[] consumption() {
        double[] sum = new double[watched.length];
        last.forEach(zone -> Vectors.addScaled(sum, 1, Arrays.copyOfRange(zone.values, zone.size, zone.values.length)));
        return sum;
    }

    /** The modelled production of a good over the zones that observe it, at the parameters last tried. */
    double production(int good) {
        double sum = 0;
        for (Evaluation evaluation : last) {
            int k = Arrays.binarySearch(evaluation.zone.goods, good);
            sum += k >= 0 ? evaluation.values[k] : 0;
        }
        return sum;
    }

    @Override
    public double[][] jacobian(double[] logs) {
        double[] parameters = Arrays.stream(logs).map(StrictMath::exp).toArray();
        List<double[]> rows = new ArrayList<>();
        double[][] totals = new double[watched.length][logs.length];
        for (double[][] block : workers.map(last.size(), k -> last.get(k).byUnknown(parameters))) {
            int own = block.length - watched.length;
            rows.addAll(Arrays.asList(block).subList(0, own));
            for (int w = 0; w < totals.length; w++) {
                Vectors.addScaled(totals[w], 1, block[own + w]);
            }
        }
        rows.addAll(Arrays.asList(totals));
        return rows.toArray(double[][]::new);
    }
}
