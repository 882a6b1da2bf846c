package org.lcal.engine.review;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;

/**
 * What went into a calibration, as a lock records it. The checksums are of the values read, not of the files, so they
 * survive another encoding, other line endings and a move from a Tranus folder to a model source.
 *
 * @param checksums by the lock's key, whatever the order of the zones
 * @param inZoneOrder the same with the zones in Tranus's order, as a lock of format 1 has them
 * @param parameters by the lock's key
 */
public record InputRecord(
        SortedMap<String, String> checksums,
        SortedMap<String, String> inZoneOrder,
        SortedMap<String, Double> parameters)
        implements Serializable {
    /** The key of the list of zones. */
    public static final String ZONES = "input zones";

    public static InputRecord of(Scenario scenario, Workers workers) {
        Zoning zoning = scenario.zoning();
        int[] given = IntStream.range(0, zoning.size()).toArray();
        int[] byId = Arrays.stream(given)
                .boxed()
                .sorted(Comparator.comparingInt(z -> zoning.label(z).id()))
                .mapToInt(z -> z)
                .toArray();
        SortedMap<String, String> inZoneOrder = checksums(scenario, given, workers);
        SortedMap<String, String> checksums =
                Arrays.equals(given, byId) ? new TreeMap<>(inZoneOrder) : checksums(scenario, byId, workers);
        inZoneOrder.put(ZONES, zonesInOrder(zoning));
        CRC32C layout = new CRC32C();
        for (int z : byId) {
            add(
                    layout,
                    zoning.label(z).id(),
                    zoning.isExternal(z)
                            ? -1
                            : zoning.isSubZone(z)
                                    ? zoning.label(zoning.parentOf(z)).id()
                                    : 0);
        }
        checksums.put(ZONES, hex(layout));
        return new InputRecord(checksums, inZoneOrder, parameters(scenario));
    }

    /** One checksum of all transport costs. */
    public static String ofCosts(Scenario scenario, Workers workers) {
        CRC32C all = new CRC32C();
        of(scenario, workers).checksums.forEach((key, value) -> {
            if (key.endsWith(" costs")) {
                all.update((key + value).getBytes(StandardCharsets.UTF_8));
            }
        });
        return hex(all);
    }

    /** With the checksums of the costs that a transport model has found for later scenarios, by their codes. */
    public InputRecord withLaterCosts(Map<String, String> costs) {
        SortedMap<String, String> more = new TreeMap<>(checksums);
        costs.forEach((code, checksum) -> more.put("input scenario " + code + " agreedCosts", checksum));
        return new InputRecord(more, inZoneOrder, parameters);
    }

    public static String zonesInOrder(Zoning zoning) {
        CRC32C layout = new CRC32C();
        layout.update((zoning.firstLevel() + " " + zoning.internal()).getBytes(StandardCharsets.UTF_8));
        zoning.zones().forEach(zone -> add(layout, zone.id()));
        zoning.nests().forEach(nest -> add(layout, nest.parent(), nest.to()));
        return hex(layout);
    }

    private static SortedMap<String, String> checksums(Scenario scenario, int[] order, Workers workers) {
        SortedMap<String, String> checksums = new TreeMap<>();
        for (Map<String, String> own : workers.map(scenario.sectorCount(), n -> checksums(scenario, n, order))) {
            checksums.putAll(own);
        }
        return checksums;
    }

    private static float[] pick(float[] all, int consuming, int[] order, float[] row) {
        for (int j = 0; j < order.length; j++) {
            row[j] = all[consuming * order.length + order[j]];
        }
        return row;
    }

    private static Map<String, String> checksums(Scenario scenario, int n, int[] order) {
        CRC32C production = new CRC32C();
        CRC32C prices = new CRC32C();
        CRC32C weights = new CRC32C();
        CRC32C bounds = new CRC32C();
        for (int z : order) {
            Cell cell = scenario.cell(n, z);
            add(production, cell.exogenousProduction(), cell.observed(), cell.exogenousDemand());
            add(prices, cell.valueAdded());
            add(weights, cell.weight());
            add(bounds, cell.minimum(), cell.maximum());
        }
        String sector = "input sector " + scenario.sector(n).label().id() + " ";
        Map<String, String> checksums = new HashMap<>(Map.of(
                sector + "observations",
                hex(production),
                sector + "valueAdded",
                hex(prices),
                sector + "attractorWeights",
                hex(weights),
                sector + "bounds",
                hex(bounds)));
        if (scenario.isTransportable(n)) {
            CRC32C costs = new CRC32C();
            int zones = scenario.zoneCount();
            ByteBuffer row = ByteBuffer.allocateDirect(8 * zones).order(ByteOrder.LITTLE_ENDIAN);
            float[] picked = new float[zones];
            for (int i : order) {
                row.clear()
                        .asFloatBuffer()
                        .put(pick(scenario.costs(n).allDisutility(), i, order, picked))
                        .put(pick(scenario.costs(n).allMoney(), i, order, picked));
                costs.update(row);
            }
            checksums.put(sector + "costs", hex(costs));
        }
        return checksums;
    }

    private static void add(CRC32C checksum, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
        for (double value : values) {
            bytes.putDouble(value + 0.0);
        }
        checksum.update(bytes.array());
    }

    private static String hex(CRC32C checksum) {
        return "crc32c:" + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    private static SortedMap<String, Double> parameters(Scenario scenario) {
        SortedMap<String, Double> values = new TreeMap<>();
        IntFunction<String> of = n -> "sector " + scenario.sector(n).label().id() + " ";
        boolean nested = !scenario.zoning().nests().isEmpty();
        for (int n = 0; n < scenario.sectorCount(); n++) {
            Sector sector = scenario.sector(n);
            if (scenario.isTransportable(n)) {
                values.put(of.apply(n) + "dispersion", sector.first().dispersion());
                values.put(of.apply(n) + "priceScale", sector.first().priceScale());
                values.put(of.apply(n) + "logitScale", sector.logitScale());
                values.put(of.apply(n) + "attractorExponent", sector.attractorExponent());
            }
            if (scenario.isTransportable(n) && nested) {
                values.put(of.apply(n) + "subZoneDispersion", sector.second().dispersion());
                values.put(of.apply(n) + "subZonePriceScale", sector.second().priceScale());
            }
            if (sector.priceCostRatio() > 0) {
                values.put(of.apply(n) + "priceCostRatio", sector.priceCostRatio());
            }
        }
        for (DemandCurve curve : scenario.structure().demands()) {
            String key = of.apply(curve.consumer()) + "demand for " + of.apply(curve.good());
            values.put(key + "minimum", curve.least());
            if (curve.isElastic()) {
                values.put(key + "maximum", curve.maximum());
                values.put(key + "elasticity", curve.elasticity());
            }
        }
        for (Substitution set : scenario.structure().substitutions()) {
            String choice = of.apply(set.consumer()) + "choice of ";
            values.put(choice + of.apply(set.options().get(0).good()) + "dispersion", set.dispersion());
            values.put(choice + of.apply(set.options().get(0).good()) + "logitScale", set.logitScale());
            set.governed()
                    .forEach(option -> values.put(choice + of.apply(option.good()) + "penalty", option.penalty()));
        }
        for (Attraction row : scenario.structure().attractions()) {
            String key = of.apply(row.sector()) + "attraction to " + of.apply(row.attracting());
            values.put(key + "weight", row.first());
            if (nested) {
                values.put(key + "subZoneWeight", row.second());
            }
        }
        SortedMap<String, Double> keyed = new TreeMap<>();
        values.forEach((key, value) -> keyed.put("parameter " + key, value));
        return keyed;
    }
}
