package org.lcal.engine.io.tranus;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/** Reads transport costs from a C1S file. Sectors are matched by id; zones, which it does not name, by position. */
public final class C1sReader {

    private static final int ROWS_AT_ONCE = 32;

    private final BinaryInput in;
    private final Place place;
    private final Scenario scenario;
    private final int zones;

    /**
     * The costs by sector index.
     *
     * @param inScenarioOrder whether the file lists exactly the scenario's sectors, so that Tranus can use it as it is
     */
    public record Contents(Map<Integer, Costs> costs, boolean inScenarioOrder) {}

    private C1sReader(BinaryInput in, Place place, Scenario scenario) {
        this.in = in;
        this.place = place;
        this.scenario = scenario;
        zones = scenario.zoneCount();
    }

    /** Notes the transportable sectors that the file lacks. */
    public static Contents read(InputFile file, Scenario scenario, Workers workers, Problems problems) {
        Contents contents = contents(file, scenario, workers, problems::note);
        Arrays.stream(scenario.transportable())
                .filter(n -> !contents.costs().containsKey(n))
                .forEach(n -> problems.note(CostsBuilder.lacking(file.place(), scenario, n)));
        return contents;
    }

    /** Whether an earlier build wrote the file only to lend a scenario the costs that it was solved with. */
    static boolean isLent(InputFile file) {
        return file.read(() -> {
            try (BinaryInput in = new BinaryInput(file)) {
                ByteBuffer date = in.read(MatrixHead.DATE_AT, 2 * MatrixHead.LENT.size());
                return MatrixHead.LENT.stream().allMatch(field -> date.getShort() == field);
            }
        });
    }

    /** The costs of those sectors that the file has. */
    public static Map<Integer, Costs> readAvailable(InputFile file, Scenario scenario, Workers workers) {
        return contents(file, scenario, workers, problem -> {
                    throw problem;
                })
                .costs();
    }

    private static Contents contents(InputFile file, Scenario scenario, Workers workers, Consumer<BadInput> strangers) {
        return file.read(() -> {
            try (BinaryInput in = new BinaryInput(file)) {
                return new C1sReader(in, file.place(), scenario).read(workers, strangers);
            }
        });
    }

    private Contents read(Workers workers, Consumer<BadInput> strangers) {
        MatrixHead head = MatrixHead.read(in, place, zones, "costs");
        long position = head.end();
        Map<Integer, Long> starts = new TreeMap<>();
        List<Integer> ids = new ArrayList<>();
        for (int k = 0; k < head.ids().size(); k++) {
            int id = head.ids().get(k);
            ByteBuffer item = in.read(position, 8);
            if (item.getInt() != k + 1 || ids.contains(id)) {
                throw in.damaged(position);
            }
            ids.add(id);
            position += 8;
            if (item.getInt() != 0) {
                long start = position;
                if (in.listSize(start, Ids.MAX_ZONES, "zones") != zones) {
                    throw in.damaged(start);
                }
                try {
                    starts.put(CostsBuilder.transportable(scenario, place, id), start + 8);
                } catch (BadInput e) {
                    strangers.accept(e);
                }
                position += 12 + (long) zones * rowBytes();
            }
        }
        in.requireLast(position, ids.size());

        List<Map.Entry<Integer, Long>> blocks = List.copyOf(starts.entrySet());
        Map<Integer, Costs> costs = new ConcurrentHashMap<>();
        workers.forEach(
                blocks.size(),
                k -> costs.put(
                        blocks.get(k).getKey(),
                        matrix(blocks.get(k).getKey(), blocks.get(k).getValue())));
        List<Integer> wanted = scenario.structure().sectors().stream()
                .map(sector -> sector.label().id())
                .toList();
        return new Contents(costs, ids.equals(wanted));
    }

    private int rowBytes() {
        return 4 + 8 * zones;
    }

    private Costs matrix(int sector, long start) {
        float[] disutility = new float[zones * zones];
        float[] money = new float[zones * zones];
        ByteBuffer buffer = ByteBuffer.allocateDirect(Math.min(zones, ROWS_AT_ONCE) * rowBytes());
        int[] pairs = new int[1 + 2 * zones];
        for (int first = 0; first < zones; first += ROWS_AT_ONCE) {
            int count = Math.min(ROWS_AT_ONCE, zones - first);
            IntBuffer rows = in.fill(buffer.clear().limit(count * rowBytes()), start + (long) first * rowBytes())
                    .asIntBuffer();
            for (int i = first; i < first + count; i++) {
                rows.get(pairs);
                if (pairs[0] != i + 1) {
                    throw in.damaged(start + (long) i * rowBytes());
                }
                if (!split(pairs, disutility, money, i * zones)) {
                    check(disutility, sector, CostsBuilder.Measure.DISUTILITY, i);
                    check(money, sector, CostsBuilder.Measure.MONEY, i);
                }
            }
        }
        return new Costs(zones, disutility, money);
    }

    /**
     * Returns whether all are finite and not negative, as a float is if neither it nor its successor in exponent has
     * the sign bit.
     */
    private static boolean split(int[] pairs, float[] disutility, float[] money, int start) {
        int signs = 0;
        for (int j = 0; j < pairs.length / 2; j++) {
            int first = pairs[2 * j + 1];
            int second = pairs[2 * j + 2];
            signs |= first | second | (first + (1 << 23)) | (second + (1 << 23));
            disutility[start + j] = Float.intBitsToFloat(first);
            money[start + j] = Float.intBitsToFloat(second);
        }
        return signs >= 0;
    }

    /** The model never uses a parent's costs, so whatever Tranus left there becomes 0. */
    private void check(float[] costs, int sector, CostsBuilder.Measure measure, int consuming) {
        for (int j = 0; j < zones; j++) {
            float value = costs[consuming * zones + j];
            if (!(value >= 0 && value <= Float.MAX_VALUE)) {
                if (!scenario.zoning().isParent(consuming) && !scenario.zoning().isParent(j)) {
                    throw CostsBuilder.unsound(
                            place, scenario, CostsBuilder.describe(scenario, sector, measure), consuming, j, value);
                }
                costs[consuming * zones + j] = 0;
            }
        }
    }
}
