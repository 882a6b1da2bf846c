package org.lcal.engine.estimation.location;

import java.util.BitSet;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;

/**
 * What a table says of each pair of zones or districts, a row a consuming one: its flow, that the flow is below a limit,
 * or nothing.
 */
public final class FlowTable {
    /**
     * A cost of this many times the typical one between zones stands for no path. England's longest commute has about 29
     * times it.
     */
    private static final double PROHIBITIVE = 100;

    private final Districts districts;
    private final int size;

    /** NaN where nothing is known, and 0 where the flow is withheld. */
    private final float[] flows;

    private final transient BitSet possible;
    private double impossible;
    private double prohibited;
    private int withheldBelow;

    /** A choice among the pairs. */
    public interface Pairs {
        boolean has(int consuming, int producing);
    }

    /**
     * Takes over the array, in which NaN is a flow that is not known. Leaves out the flows that the model rules out
     * whatever its parameters.
     */
    public FlowTable(Scenario scenario, int sector, Districts districts, float[] flows) {
        this.districts = districts;
        this.flows = flows;
        size = districts.count();
        possible = possible(scenario, sector);
        for (int k = possible.nextClearBit(0); k < flows.length; k = possible.nextClearBit(k + 1)) {
            // A parent's column only repeats its sub-zones', as in Tranus's own files.
            boolean repeats = districts.areZones() && scenario.zoning().isParent(k % size);
            impossible += flows[k] > 0 && !repeats ? flows[k] : 0;
            flows[k] = 0;
        }
        if (districts.areZones()) {
            leaveOutProhibitive(scenario.costs(sector).allDisutility(), scenario.zoning());
        }
    }

    /** The typical cost is the geometric mean over the flows, which a few huge ones hardly move. An external zone may truly be that far. */
    private void leaveOutProhibitive(float[] costs, Zoning zoning) {
        double sum = 0;
        double logs = 0;
        for (int k = 0; k < flows.length; k++) {
            if (flows[k] > 0 && costs[k] > 0 && k / size != k % size) {
                sum += flows[k];
                logs += flows[k] * StrictMath.log(costs[k]);
            }
        }
        double limit = PROHIBITIVE * StrictMath.exp(logs / sum);
        for (int k = 0; k < flows.length; k++) {
            if (costs[k] > limit
                    && (costs[k] > Costs.NO_PATH || !(zoning.isExternal(k / size) || zoning.isExternal(k % size)))) {
                prohibited += flows[k] > 0 ? flows[k] : 0;
                flows[k] = 0;
                possible.clear(k);
            }
        }
    }

    private BitSet possible(Scenario scenario, int sector) {
        BitSet pairs = new BitSet(flows.length);
        Zoning zoning = scenario.zoning();
        Costs costs = scenario.costs(sector);
        double[] attractors = Attractors.of(scenario, sector);
        zoning.clearParents(attractors);
        for (int i = 0; i < attractors.length; i++) {
            if (zoning.isParent(i) || districts.of(i) == Districts.NONE) {
                continue;
            }
            for (int j = 0; j < attractors.length; j++) {
                if (attractors[j] > 0
                        && districts.of(j) != Districts.NONE
                        && !(zoning.isExternal(i) && zoning.isExternal(j))
                        && !Costs.isUnreachable(costs.disutility(i, j))) {
                    pairs.set(districts.of(i) * size + districts.of(j));
                }
            }
        }
        return pairs;
    }

    /** Makes the flows of some pairs unknown, and returns their sum. */
    public double leaveOut(Pairs pairs) {
        double sum = 0;
        for (int k = possible.nextSetBit(0); k >= 0; k = possible.nextSetBit(k + 1)) {
            if (pairs.has(k / size, k % size)) {
                sum += flows[k] > 0 ? flows[k] : 0;
                flows[k] = Float.NaN;
            }
        }
        return sum;
    }

    /** Keeps of each flow below a limit of 2 or more only that it is below, and returns the sum of those flows. */
    public double withhold(int limit) {
        withheldBelow = limit;
        double sum = 0;
        for (int k = 0; k < flows.length; k++) {
            if (flows[k] < limit) {
                sum += flows[k];
                flows[k] = 0;
            }
        }
        return sum;
    }

    public Districts districts() {
        return districts;
    }

    /** 0 if nothing is withheld. */
    public int withheldBelow() {
        return withheldBelow;
    }

    /** The sum of the flows that the model rules out. */
    public double impossible() {
        return impossible;
    }

    /** The sum of the flows on pairs whose cost is so high that it stands for no path. They are left out too. */
    public double prohibited() {
        return prohibited;
    }

    /** NaN if it is not known, and 0 if it is withheld. */
    public float flow(int consuming, int producing) {
        return flows[consuming * size + producing];
    }

    /** Whether the model can have a flow there, and the table has none or withholds it. */
    public boolean isEmpty(int consuming, int producing) {
        return flow(consuming, producing) == 0 && possible.get(consuming * size + producing);
    }

    /** The sum of the published flows of each consuming zone or district. */
    public double[] rowTotals() {
        return totals(size, 1);
    }

    /** The same for each producing one. */
    public double[] columnTotals() {
        return totals(1, size);
    }

    private double[] totals(int between, int within) {
        return Vectors.of(size, line -> {
            double sum = 0;
            for (int k = 0; k < size; k++) {
                float flow = flows[line * between + k * within];
                sum += flow > 0 ? flow : 0;
            }
            return sum;
        });
    }

    /** Whether it has a number for every pair of zones. */
    boolean isWhole() {
        for (float flow : flows) {
            if (Float.isNaN(flow)) {
                return false;
            }
        }
        return districts.areZones() && withheldBelow == 0;
    }
}
