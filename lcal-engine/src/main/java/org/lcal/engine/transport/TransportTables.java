package org.lcal.engine.transport;

import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/** The rows of rounds.csv. */
public final class TransportTables {
    public static final String ROUNDS_HEADER = "round,gap,mean_disutility,sector,consuming,producing,cost\n";

    private TransportTables() {}

    public static String round(int round, double meanDisutility, CostGap gap, Scenario scenario) {
        return String.join(
                        ",",
                        Integer.toString(round),
                        Numbers.exact(gap.size()),
                        Numbers.exact(meanDisutility),
                        scenario.sector(gap.sector()).label().code(),
                        scenario.zoning()
                                .label(gap.pair() / scenario.zoneCount())
                                .code(),
                        scenario.zoning()
                                .label(gap.pair() % scenario.zoneCount())
                                .code(),
                        gap.measure().key())
                + "\n";
    }
}
