package org.lcal.engine.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Projection;

/** Makes the next scenario from a solved one, step by step as Tranus's LOC does. */
final class Growth {

    /** Where the amounts of a regional increment stand, in the order in which Tranus spreads them. */
    private static final int PRODUCTION = 0;

    private static final int DEMAND = 1;
    private static final int MINIMUM = 2;
    private static final int MAXIMUM = 3;

    private final Year previous;
    private final Zoning zoning;
    private final Cell[][] cells;
    private final Scenario byZone;
    private final List<Obstacle> cautions;

    private Growth(Year previous, Structure structure, List<Increment> increments, List<Obstacle> cautions) {
        this.previous = previous;
        this.cautions = cautions;
        Scenario before = previous.scenario();
        zoning = before.zoning();
        double[][] weights = IntStream.range(0, before.sectorCount())
                .mapToObj(n -> Attractors.weights(before, n))
                .toArray(double[][]::new);
        byZone = Increment.applyByZone(
                before.withCells((n, z) -> before.cell(n, z).withWeight(weights[n][z]))
                        .withStructure(structure),
                increments);
        cells = new Cell[before.sectorCount()][zoning.size()];
        IntStream.range(0, cells.length).forEach(n -> Arrays.setAll(cells[n], z -> byZone.cell(n, z)));
    }

    /**
     * The scenario to solve. Throws {@link Obstacle.Met} if there is none, and adds to the cautions what Tranus would
     * trip over.
     */
    static Scenario apply(Year previous, Structure structure, List<Increment> increments, List<Obstacle> cautions) {
        Growth growth = new Growth(previous, structure, increments, cautions);
        for (int n = 0; n < growth.cells.length; n++) {
            if (structure.sectors().get(n).type() != Sector.Type.NORMAL) {
                throw new Obstacle.Met(Obstacle.Kind.STOCK_SECTOR, n, -1);
            }
            int sector = n;
            // Of two rows for one sector, Tranus keeps the last.
            List<Double> amounts = increments.stream()
                    .filter(each -> each.kind() == Increment.Kind.REGIONAL && each.sector() == sector)
                    .reduce((first, last) -> last)
                    .map(Increment::amounts)
                    .orElse(List.of(0.0, 0.0, 0.0, 0.0));
            for (int quantity : new int[] {PRODUCTION, DEMAND, MAXIMUM, MINIMUM}) {
                growth.spread(n, quantity, amounts.get(quantity));
            }
        }
        growth.checkBounds();
        growth.checkActivity(increments);
        // No price keeps all demand from floorspace of which there is none.
        Scenario grown = growth.byZone.withCells((n, z) -> growth.byZone.isLocal(n) && growth.cells[n][z].isClosed()
                ? growth.cells[n][z].withWeight(0)
                : growth.cells[n][z]);
        return grown.withAttractors(new Grid(IntStream.range(0, grown.sectorCount())
                .mapToObj(n -> growth.attractors(grown, n, increments))
                .toArray(double[][]::new)));
    }

    private void spread(int sector, int quantity, double amount) {
        double[] weights = growthWeights(sector, amount < 0);
        double total = Vectors.sum(Arrays.copyOf(weights, zoning.firstLevel()));
        if (!(total > 0 && Double.isFinite(total))) {
            if (amount != 0) {
                throw new Obstacle.Met(Obstacle.Kind.NO_GROWTH_ATTRACTOR, sector, -1, amount);
            }
            return;
        }
        double[] parts = Vectors.scaled(weights, amount / total);
        for (Zoning.Nest nest : zoning.nests()) {
            double within = Vectors.sum(Arrays.copyOfRange(weights, nest.from(), nest.to()));
            if (within == 0 && parts[nest.parent()] != 0) {
                throw new Obstacle.Met(Obstacle.Kind.NO_SUB_ZONE_WEIGHT, sector, nest.parent());
            }
            if (within == 0 && cautions.stream().noneMatch(caution -> caution.sector() == sector)) {
                cautions.add(Obstacle.of(Obstacle.Kind.NO_SUB_ZONE_WEIGHT, sector, nest.parent()));
            }
            IntStream.range(nest.from(), nest.to())
                    .forEach(z -> parts[z] = within == 0 ? 0 : parts[nest.parent()] * weights[z] / within);
        }
        zoning.hosts().forEach(z -> {
            Cell cell = cells[sector][z];
            cells[sector][z] = switch (quantity) {
                case PRODUCTION ->
                    cell.withProduction(Increment.plus(cell.exogenousProduction(), parts[z]), cell.observed());
                case DEMAND -> cell.withExogenousDemand(Increment.plus(cell.exogenousDemand(), parts[z]));
                case MINIMUM -> cell.withBounds(Increment.plus(cell.minimum(), parts[z]), cell.maximum());
                default -> cell.withBounds(cell.minimum(), Increment.plus(cell.maximum(), parts[z]));
            };
        });
    }

    /** A negative term counts by its reciprocal, and so does the weight of a row when the region shrinks. */
    private double[] growthWeights(int sector, boolean shrinking) {
        double[] weights = new double[zoning.size()];
        for (IncrementAttraction row : byZone.structure().incrementAttractions()) {
            if (row.sector() == sector) {
                int other = row.attracting();
                double[] size = byParent(
                        other,
                        z -> byZone.cell(other, z).exogenousProduction()
                                + previous.induced().at(other, z),
                        z -> previous.total(other, z));
                double[] value = byParent(
                        other,
                        z -> previous.price().at(other, z),
                        z -> previous.price().at(other, z) * previous.total(other, z));
                double[] most = byParent(
                        other,
                        z -> cells[other][z].maximum(),
                        z -> previous.scenario().cell(other, z).maximum());
                for (int z = 0; z < zoning.internal(); z++) {
                    double weight = zoning.isSubZone(z) ? row.second() : row.first();
                    double price = zoning.isParent(z) && size[z] > 0 ? value[z] / size[z] : value[z];
                    double terms = DoubleStream.of(
                                    size[z] * row.productionFactor(),
                                    price * row.priceFactor(),
                                    (Math.min(most[z], Cell.UNBOUNDED) - size[z]) * row.capacityFactor())
                            .map(term -> term < 0 ? -1 / term : term)
                            .reduce(0, Double::sum);
                    weights[z] +=
                            weight > 0 ? (shrinking ? 1 / weight : weight) * terms * cells[sector][z].weight() : 0;
                }
            }
        }
        return weights;
    }

    /** While it spreads growth, Tranus still has each parent as the sum of its sub-zones in the year before. */
    private double[] byParent(int sector, IntToDoubleFunction own, IntToDoubleFunction ofSubZone) {
        double[] sums = zoning.withSums(Vectors.of(cells[sector].length, ofSubZone));
        Arrays.setAll(sums, z -> zoning.isParent(z) ? sums[z] : own.applyAsDouble(z));
        return sums;
    }

    /** Increments in Tranus's terms are cut off at 0, which must not happen unseen. */
    private void checkActivity(List<Increment> increments) {
        if (Arrays.stream(cells)
                .flatMap(Arrays::stream)
                .allMatch(cell -> cell.exogenousProduction() + cell.exogenousDemand() == 0)) {
            throw new Obstacle.Met(Obstacle.Kind.NO_ACTIVITY, -1, -1);
        }
        double[] wanted = new double[cells.length];
        increments.stream()
                .filter(each ->
                        each.kind() == Increment.Kind.REGIONAL || each.kind() == Increment.Kind.EXOGENOUS_PRODUCTION)
                .forEach(each -> wanted[each.sector()] += each.amounts().get(PRODUCTION));
        IntStream.range(0, cells.length).filter(n -> wanted[n] != 0).forEach(n -> {
            double was = Vectors.sum(
                    zoning.onHosts(z -> previous.scenario().cell(n, z).exogenousProduction()));
            double change = Vectors.sum(zoning.onHosts(z -> cells[n][z].exogenousProduction())) - was;
            if (change - wanted[n] > Changes.ROUNDED * Math.abs(wanted[n]) + Projection.ACCEPTABLE * was) {
                int emptied = Vectors.argMax(
                                zoning.hosts().filter(z -> cells[n][z].exogenousProduction() == 0),
                                z -> previous.scenario().cell(n, z).exogenousProduction())
                        .orElse(0);
                cautions.add(Obstacle.of(Obstacle.Kind.CUT_OFF, n, emptied, wanted[n], change));
            }
        });
    }

    private void checkBounds() {
        for (int n = 0; n < cells.length; n++) {
            for (int z = 0; z < zoning.size(); z++) {
                Cell cell = cells[n][z];
                double least = Math.max(
                        cell.minimum(),
                        byZone.isConsumed(n) && cell.weight() > 0 && !cell.isClosed() ? cell.exogenousProduction() : 0);
                if (!zoning.isParent(z) && least > cell.maximum() * (1 + Projection.ACCEPTABLE)) {
                    throw new Obstacle.Met(Obstacle.Kind.BOUNDS_CROSS, n, z, least, cell.maximum());
                }
            }
        }
    }

    /**
     * From the previous induced production and the exogenous one after the increments by zone. An external zone keeps
     * its attractor unless its imports change.
     */
    private double[] attractors(Scenario grown, int sector, List<Increment> increments) {
        double[] attractors = new double[zoning.size()];
        if (!grown.isTransportable(sector)) {
            return attractors;
        }
        double[] sum = Attractors.weightedSum(
                grown,
                sector,
                n -> zoning.withSums(Vectors.of(
                        zoning.size(),
                        z -> byZone.cell(n, z).exogenousProduction()
                                + previous.induced().at(n, z))));
        double[] most = zoning.withSums(
                Arrays.stream(cells[sector]).mapToDouble(Cell::maximum).toArray());
        double[] before = Attractors.of(previous.scenario(), sector);
        double exponent = grown.sector(sector).attractorExponent();
        for (int z = 0; z < attractors.length; z++) {
            int zone = z;
            boolean renewed = !zoning.isExternal(z)
                    || increments.stream()
                            .anyMatch(each -> each.kind() == Increment.Kind.IMPORTS
                                    && each.sector() == sector
                                    && each.zone() == zone);
            attractors[z] = !renewed
                    ? before[z]
                    : most[z] > Cell.CLOSED
                            ? cells[sector][z].weight()
                                    * StrictMath.pow(zoning.isExternal(z) ? most[z] : sum[z], exponent)
                            : 0;
            if (!(attractors[z] >= 0)) {
                throw new Obstacle.Met(Obstacle.Kind.NEGATIVE_ATTRACTOR, sector, z);
            }
        }
        return attractors;
    }
}
