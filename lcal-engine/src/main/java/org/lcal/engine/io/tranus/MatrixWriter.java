package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;

/** Writes the two binary files that hold a matrix for each transportable sector: C1S (costs) and L2S (flows). */
final class MatrixWriter {
    private MatrixWriter() {}

    private interface Rows {
        void write(BinaryOutput out, int sector, int consuming) throws IOException;
    }

    static void writeCosts(Path file, Scenario scenario, Stamp stamp, List<Integer> date) throws IOException {
        float[] pairs = new float[2 * scenario.zoneCount()];
        write(file, scenario, stamp, date, (out, n, i) -> {
            Costs costs = scenario.costs(n);
            for (int j = 0; j < scenario.zoneCount(); j++) {
                pairs[2 * j] = costs.disutility(i, j);
                pairs[2 * j + 1] = costs.money(i, j);
            }
            out.singles(pairs);
        });
    }

    static void writeFlows(Path file, Equilibrium equilibrium, Stamp stamp) throws IOException {
        Scenario scenario = equilibrium.scenario();
        double[] shares = new double[scenario.zoneCount()];
        float[] flows = new float[shares.length];
        write(file, scenario, stamp, stamp.fields(), (out, n, i) -> {
            boolean consumes = !scenario.zoning().isParent(i);
            out.ints(consumes ? 1 : 0);
            if (consumes) {
                equilibrium.flows(n, i, shares, flows, 0);
                out.singles(flows);
            }
        });
    }

    private static void write(Path file, Scenario scenario, Stamp stamp, List<Integer> date, Rows rows)
            throws IOException {
        try (BinaryOutput out = new BinaryOutput(file)) {
            out.ints(scenario.zoneCount(), scenario.transportable().length);
            out.shorts(date.stream().mapToInt(field -> field).toArray());
            out.list(scenario.sectorCount(), n -> stamp.writeSector(out, scenario.sector(n)));
            out.list(scenario.sectorCount(), n -> {
                out.ints(scenario.isTransportable(n) ? 1 : 0);
                if (scenario.isTransportable(n)) {
                    out.list(scenario.zoneCount(), i -> rows.write(out, n, i));
                }
            });
        }
    }
}
