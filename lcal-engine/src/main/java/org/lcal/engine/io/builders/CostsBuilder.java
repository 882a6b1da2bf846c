package org.lcal.engine.io.builders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;

/** Gathers transport costs from files that name sectors and zones by id, and checks that they are whole and sound. */
public final class CostsBuilder {
    private final Scenario scenario;
    private final Map<Integer, Integer> zones = new HashMap<>();
    private final Map<Measure, Map<Integer, Matrix>> matrices = new EnumMap<>(Measure.class);

    /** The two costs of a pair of zones. */
    public enum Measure {
        DISUTILITY,
        MONEY;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        public float[] of(Costs costs) {
            return this == MONEY ? costs.allMoney() : costs.allDisutility();
        }
    }

    /** One measure of one sector. */
    public final class Matrix {
        private final Place source;
        private final String what;
        private final int size = scenario.zoneCount();
        private final float[] values;

        private Matrix(Place source, String what, float[] values) {
            this.source = source;
            this.what = what;
            this.values = values;
        }

        /** Sets the cost for a consuming and a producing zone, by index. */
        public void set(Place place, int consuming, int producing, double value) {
            if (!Float.isNaN(values[consuming * size + producing])) {
                throw new BadInput(
                        place,
                        "The " + what + pair(scenario, consuming, producing) + " is given twice.",
                        "Keep only one.");
            }
            if (!Range.NOT_NEGATIVE.contains(value)) {
                throw unsound(place, scenario, what, consuming, producing, value);
            }
            values[consuming * size + producing] = (float) value;
        }

        /** The values as they were set, with NaN for the pairs that were left out. */
        public float[] given() {
            return values.clone();
        }

        /** The values, with 0 for the pairs that the model never uses if they were left out. */
        private float[] whole() {
            Zoning zoning = scenario.zoning();
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    if (Float.isNaN(values[i * size + j])) {
                        if (!zoning.isParent(i)
                                && !zoning.isParent(j)
                                && !(zoning.isExternal(i) && zoning.isExternal(j))) {
                            throw new BadInput(
                                    source,
                                    "The " + what + pair(scenario, i, j) + " is missing.",
                                    "Give every pair of zones, with 999999 where there is no path.");
                        }
                        values[i * size + j] = 0;
                    }
                }
            }
            return values;
        }
    }

    public CostsBuilder(Scenario scenario) {
        this.scenario = scenario;
        for (int z = 0; z < scenario.zoneCount(); z++) {
            zones.put(scenario.zoning().label(z).id(), z);
        }
    }

    /** The index of the zone with an id. */
    public int zone(Place place, int id) {
        Integer index = zones.get(id);
        if (index == null) {
            throw new BadInput(
                    place,
                    "There are costs for zone " + id + ", which the scenario lacks.",
                    "Use costs made for the same zones.");
        }
        return index;
    }

    /** The index of the sector for which a file has costs. */
    public static int transportable(Scenario scenario, Place place, int id) {
        for (int n = 0; n < scenario.sectorCount(); n++) {
            if (scenario.sector(n).label().id() == id) {
                if (scenario.isTransportable(n)) {
                    return n;
                }
                throw new BadInput(
                        place,
                        "There are costs for " + scenario.describe(n) + ", which is not transportable.",
                        "Give the sector a dispersion and a consumer, or make the costs again without it.");
            }
        }
        throw new BadInput(
                place,
                "There are costs for sector " + id + ", which the scenario's sectors lack.",
                "Add the sector, or make the costs again without it.");
    }

    /** An empty matrix to fill. The sector and the measure name it in messages. */
    public Matrix newMatrix(Place source, int sector, Measure measure) {
        float[] unset = new float[scenario.zoneCount() * scenario.zoneCount()];
        Arrays.fill(unset, Float.NaN);
        return new Matrix(source, describe(scenario, sector, measure), unset);
    }

    /** A matrix that is known to be whole and sound. */
    public Matrix wholeMatrix(float[] values, Place source) {
        return new Matrix(source, "", values);
    }

    /** Gives a sector its matrix, which others may have too. */
    public void use(int sector, Measure measure, Matrix matrix) {
        matrices.computeIfAbsent(measure, key -> new HashMap<>()).put(sector, matrix);
    }

    /** The costs of every transportable sector. A sector without any is reported at the place given for its measure. */
    public Map<Integer, Costs> build(Function<Measure, Place> expected, Workers workers, Problems problems) {
        Map<Integer, Costs> costs = new HashMap<>();
        Map<Matrix, Optional<float[]>> checked = new HashMap<>();
        for (int n : scenario.transportable()) {
            List<float[]> both = new ArrayList<>();
            for (Measure measure : Measure.values()) {
                Matrix matrix = matrices.getOrDefault(measure, Map.of()).get(n);
                if (matrix == null) {
                    problems.note(lacking(expected.apply(measure), scenario, n));
                } else {
                    checked.computeIfAbsent(matrix, key -> problems.attempt(key::whole))
                            .ifPresent(both::add);
                }
            }
            if (both.size() == 2) {
                costs.put(n, new Costs(scenario.zoneCount(), both.get(0), both.get(1)));
            }
        }
        return CostChecks.apply(
                scenario,
                costs,
                (n, measure) -> Objects.requireNonNull(
                                matrices.getOrDefault(measure, Map.of()).get(n))
                        .source,
                workers,
                problems);
    }

    public static BadInput lacking(Place place, Scenario scenario, int sector) {
        return new BadInput(
                place,
                "There are no costs for " + scenario.describe(sector) + ", which is transportable.",
                "Make the costs again with this sector, or set its dispersions to 0.");
    }

    public static String describe(Scenario scenario, int sector, Measure measure) {
        return (measure == Measure.MONEY ? "money cost" : "disutility") + " of " + scenario.describe(sector);
    }

    public static BadInput unsound(
            Place place, Scenario scenario, String what, int consuming, int producing, double value) {
        return new BadInput(
                place,
                "The " + what + pair(scenario, consuming, producing) + " is " + Numbers.amount(value) + ".",
                "Give a number of 0 or more, and 999999 where there is no path.");
    }

    private static String pair(Scenario scenario, int consuming, int producing) {
        return " for consuming zone " + scenario.zoning().label(consuming) + " and producing zone "
                + scenario.zoning().label(producing);
    }
}
