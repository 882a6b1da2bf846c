package org.lcal.engine.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Partition;

/**
 * The separate markets of a transportable sector: groups of zones that no path joins to the rest. Each has its own
 * totals and its own level of shadow prices. Most sectors have one.
 */
public final class Markets {
    /** The market of a zone that cannot produce, or that no demand reaches. */
    public static final int NONE = -1;

    private final int[] market;
    private final boolean[] open;
    private final List<Integer> stranded = new ArrayList<>();

    Markets(Scenario scenario, int sector, double[] attractors) {
        Zoning zoning = scenario.zoning();
        int zones = zoning.size();
        boolean[] open = open(zoning, attractors);
        List<DemandCurve> curves = scenario.structure().demands().stream()
                .filter(curve -> curve.good() == sector && curve.maximum() > 0)
                .toList();
        Partition groups = new Partition(zones);
        boolean[] reached = new boolean[zones];
        boolean allJoined = false;
        for (int i = 0; i < zones; i++) {
            if (!mayDemand(scenario, sector, curves, i)) {
                continue;
            }
            Costs costs = scenario.costs(sector);
            int limit = zoning.isExternal(i) ? zoning.internal() : zones;
            int first = NONE;
            boolean reachesAll = limit == zones;
            for (int j = 0; j < limit && !(allJoined && first != NONE); j++) {
                if (open[j] && Costs.isUnreachable(costs.disutility(i, j))) {
                    reachesAll = false;
                } else if (open[j]) {
                    first = first == NONE ? j : first;
                    groups.join(first, j);
                    reached[j] = true;
                }
            }
            allJoined |= reachesAll;
            if (first == NONE) {
                stranded.add(i);
            }
        }
        market = new int[zones];
        Arrays.setAll(market, j -> reached[j] ? groups.groupOf(j) : NONE);
        this.open = open;
    }

    private static boolean[] open(Zoning zoning, double[] attractors) {
        boolean[] open = new boolean[zoning.size()];
        for (int j = 0; j < open.length; j++) {
            open[j] = attractors[j] > 0 && !zoning.isParent(j);
        }
        for (Zoning.Nest nest : zoning.nests()) {
            if (!(attractors[nest.parent()] > 0)) {
                Arrays.fill(open, nest.from(), nest.to(), false);
            }
        }
        return open;
    }

    /** The markets at other location parameters: these, unless the parameters open or close a zone. */
    Markets under(Scenario changed, int sector) {
        double[] attractors = Attractors.of(changed, sector);
        return Arrays.equals(open, open(changed.zoning(), attractors))
                ? this
                : new Markets(changed, sector, attractors);
    }

    private static boolean mayDemand(Scenario scenario, int sector, List<DemandCurve> curves, int zone) {
        if (scenario.zoning().isParent(zone)) {
            return false;
        }
        boolean demands = scenario.cell(sector, zone).exogenousDemand() > 0;
        for (int c = 0; c < curves.size() && !demands && !scenario.zoning().isExternal(zone); c++) {
            demands = scenario.cell(curves.get(c).consumer(), zone).ceiling() > 0;
        }
        return demands;
    }

    /** A number that the zones of one market share, or {@link #NONE}. */
    public int of(int zone) {
        return market[zone];
    }

    /** Whether the zone has no attractor, and so no production. */
    public boolean isClosed(int zone) {
        return !open[zone];
    }

    /** The zones with demand but no path to any producer. */
    public List<Integer> stranded() {
        return stranded;
    }
}
