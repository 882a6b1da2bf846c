package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;

/** Writes an L1S file: the study, the parameters, the zones and the results. */
final class L1sWriter {
    /** The slots for a good's substitutes. */
    static final int SUBSTITUTES = 256;

    private final BinaryOutput out;
    private final Scenario scenario;
    private final Stamp stamp;

    private L1sWriter(BinaryOutput out, Scenario scenario, Stamp stamp) {
        this.out = out;
        this.scenario = scenario;
        this.stamp = stamp;
    }

    static void write(Path file, Scenario scenario, Results results, Stamp stamp) throws IOException {
        try (BinaryOutput out = new BinaryOutput(file)) {
            L1sWriter writer = new L1sWriter(out, scenario, stamp);
            writer.study(results.iterations());
            writer.sectors();
            out.list(scenario.sectorCount(), writer::relations);
            writer.zones();
            out.ints(scenario.zoneCount(), scenario.sectorCount());
            for (int z = 0; z < scenario.zoneCount(); z++) {
                out.ints(z + 1, scenario.zoning().label(z).id());
                for (int n = 0; n < scenario.sectorCount(); n++) {
                    writer.cell(results, n, z);
                }
            }
        }
    }

    private void study(int iterations) throws IOException {
        Study study = stamp.study();
        LocalDateTime date = stamp.date();
        Charset charset = stamp.charsets().apply(TextKind.CTL);
        out.shorts(6, 8, 1);
        out.ints(3, iterations);
        out.shorts(date.getDayOfMonth(), date.getMonthValue(), date.getYear(), date.getHour(), date.getMinute());
        out.text(study.code(), charset, 3);
        out.text(study.name(), charset, 80);
        out.text(study.scenario(), charset, 3);
        out.ints(new int[20]);
        Map<String, Integer> numbers = new HashMap<>();
        out.list(study.scenarios().size(), k -> {
            Study.Entry entry = study.scenarios().get(k);
            numbers.put(entry.code(), k + 1);
            out.ints(numbers.getOrDefault(entry.previous(), 0));
            out.oneByte(entry.previous().isEmpty() ? 0 : entry.previous().regionMatches(0, entry.code(), 0, 2) ? 1 : 2);
            out.text(entry.code(), charset, 5);
            out.text(entry.name(), charset, 32);
        });
        out.ints(study.current() + 1);
    }

    private void sectors() throws IOException {
        List<Sector> sectors = scenario.structure().sectors();
        out.list(
                sectors.size(),
                n -> {
                    Sector sector = sectors.get(n);
                    stamp.writeSector(out, sector);
                    out.singles(sector.first().dispersion(), sector.second().dispersion());
                    out.singles(sector.first().priceScale(), sector.second().priceScale(), sector.priceCostRatio());
                    out.ints(sector.type().code(), 0);
                },
                (int) sectors.stream().filter(Sector::hasDispersion).count());
    }

    /** How each sector consumes and attracts the given one. */
    private void relations(int n) throws IOException {
        Structure structure = scenario.structure();
        double[][] demand = new double[scenario.sectorCount()][3];
        double[][] choice = new double[demand.length][];
        double[][] increment = new double[demand.length][5];
        double[][] attraction = new double[demand.length][2];
        int[][] substitutes = new int[demand.length][0];
        Arrays.setAll(choice, m -> new double[] {0, 1});
        for (DemandCurve curve : structure.demands()) {
            if (curve.good() == n) {
                double range = (float) curve.maximum() - (float) curve.minimum();
                demand[curve.consumer()] = new double[] {curve.minimum(), range, curve.elasticity()};
            }
        }
        for (Substitution set : structure.substitutions()) {
            if (set.governed().stream().anyMatch(option -> option.good() == n)) {
                choice[set.consumer()] = new double[] {set.dispersion(), set.logitScale()};
                substitutes[set.consumer()] = set.options().stream()
                        .filter(option -> option.good() != n)
                        .mapToInt(option -> option.good() + 1)
                        .toArray();
            }
        }
        for (IncrementAttraction row : structure.incrementAttractions()) {
            if (row.sector() == n) {
                increment[row.attracting()] = new double[] {
                    row.first(), row.second(), row.productionFactor(), row.priceFactor(), row.capacityFactor()
                };
            }
        }
        for (Attraction row : structure.attractions()) {
            if (row.sector() == n) {
                attraction[row.attracting()] = new double[] {row.first(), row.second()};
            }
        }
        for (int m = 0; m < demand.length; m++) {
            out.ints(m + 1);
            for (double[] values : List.of(demand[m], choice[m], increment[m], attraction[m])) {
                out.singles(values);
            }
            out.ints(SUBSTITUTES);
            out.ints(Arrays.copyOf(substitutes[m], SUBSTITUTES));
        }
    }

    private void zones() throws IOException {
        Zoning zoning = scenario.zoning();
        int[][] links = new int[zoning.size()][];
        Arrays.setAll(links, z -> new int[] {z + 1, z + 1});
        for (Zoning.Nest nest : zoning.nests()) {
            links[nest.parent()] = new int[] {nest.from() + 1, nest.to()};
            Arrays.fill(links, nest.from(), nest.to(), new int[] {nest.parent() + 1, nest.parent() + 1});
        }
        out.list(
                zoning.size(),
                z -> {
                    out.ints(zoning.label(z).id());
                    out.text(zoning.label(z).name(), stamp.charsets().apply(TextKind.Z1E), 32);
                    out.ints(links[z]);
                },
                zoning.firstLevel(),
                zoning.internal());
    }

    private void cell(Results results, int n, int z) throws IOException {
        Cell cell = Results.stored(scenario, n, z);
        ByteBuffer bytes = out.room(L1sLayout.CELL);
        int start = bytes.position();
        bytes.putInt(start, n + 1)
                .putDouble(start + 4, cell.exogenousProduction())
                .putFloat(start + 12, (float) cell.observed())
                .putFloat(start + 32, (float) cell.startPrice())
                .putFloat(start + 44, (float) cell.exogenousDemand())
                .putFloat(start + 64, (float) cell.minimum())
                .putFloat(start + 68, (float) cell.maximum())
                .putFloat(start + 76, (float) cell.valueAdded())
                .putFloat(start + 92, 0);
        for (L1sLayout.Slot slot : L1sLayout.RESULTS) {
            slot.put(bytes, start, results.at(slot.field(), n, z));
        }
        bytes.position(start + L1sLayout.CELL);
    }
}
