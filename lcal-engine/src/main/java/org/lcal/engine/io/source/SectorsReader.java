package org.lcal.engine.io.source;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.lcal.engine.io.builders.StructureBuilder;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameter.Kind;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Substitution;

/** Reads the sectors of model.yaml and their relations. */
record SectorsReader(StructureBuilder builder, Problems problems, boolean nested) {
    /** Written in place of a number, it leaves that out. */
    private static final String ESTIMATE = "estimate";

    /** Holds the place of a value that is left out, until the data have been read. */
    private static final double STAND_IN = 1;

    /** Returns each sector's {@code costs}, by index. With sub-zones, their parameters default to the first level's. */
    static Map<Integer, CostSource.Pair> read(
            Value list, StructureBuilder builder, boolean nested, PublishedTables published, Problems problems) {
        SectorsReader reader = new SectorsReader(builder, problems, nested);
        Map<Integer, Mapping> defined = new TreeMap<>();
        for (Value item : list.required().list()) {
            Mapping sector = item.mapping();
            int index = builder.ids().size();
            problems.run(() -> reader.define(sector));
            if (builder.ids().size() > index) {
                defined.put(index, sector);
            } else {
                // Its other keys are not read, and so must not be taken for unknown ones.
                sector.entries();
            }
        }
        Map<Integer, CostSource.Pair> costs = new TreeMap<>();
        defined.forEach((n, sector) -> {
            reader.relate(n, sector);
            published.map(n, sector.get("observed"));
            costs.put(n, CostSource.Pair.read(sector.get("costs")));
        });
        return costs;
    }

    private void define(Mapping sector) {
        Optional<Integer> id = sector.get("id").required().whole(-999_999_999, 999_999_999);
        String name = sector.get("name").text().orElse("");
        Mapping location = sector.get("location").mapping();
        int n = builder.ids().size();
        boolean open = sector.has("location") && isLeftOut(location.get("dispersion"));
        boolean openScale = location.get("priceScale").is(ESTIMATE) || (open && isLeftOut(location.get("priceScale")));
        double dispersion = number(location, new Parameter(Kind.DISPERSION, n), open, 0);
        Sector.Level first = new Sector.Level(
                dispersion, number(location, new Parameter(Kind.PRICE_SCALE, n), openScale, dispersion == 0 ? 0 : 1));
        Sector.Level second = new Sector.Level(
                subZones(location, new Parameter(Kind.SUB_ZONE_DISPERSION, n), open, first.dispersion()),
                subZones(location, new Parameter(Kind.SUB_ZONE_PRICE_SCALE, n), openScale, first.priceScale()));
        double logitScale = number(location.get("logitScale"), 0);
        double exponent = number(location.get("attractorExponent"), 1);
        double ratio = number(sector.get("priceCostRatio"), 0);
        Sector.Type type = sector.get("type").choice(Sector.Type.class).orElse(Sector.Type.NORMAL);
        int target = sector.get("target").whole(-999_999_999, 999_999_999).orElse(0);
        id.ifPresent(own -> builder.add(
                sector.place(),
                new Sector(new Label(own, name), first, second, logitScale, exponent, ratio, type, target)));
    }

    private double subZones(Mapping location, Parameter parameter, boolean firstIsLeftOut, double first) {
        boolean leftOut = nested && firstIsLeftOut && isLeftOut(valueOf(location, parameter));
        return number(location, parameter, leftOut, nested ? first : 0);
    }

    private void relate(int n, Mapping sector) {
        sector.get("demand").entries().forEach(own -> problems.run(() -> demand(n, own.getKey(), own.getValue())));
        sector.get("substitutes").list().forEach(set -> problems.run(() -> substitutes(n, set.mapping())));
        sector.get("attractors")
                .mapping()
                .entries()
                .forEach((other, value) -> problems.run(() -> {
                    Mapping row = value.mappingOr("weight");
                    double weight = number(row.get("weight").required(), 0);
                    double second = number(row.get("subZoneWeight"), nested ? weight : 0);
                    builder.add(value.place(), new Attraction(n, index(other), weight, second));
                }));
        sector.get("growthAttractors")
                .mapping()
                .entries()
                .forEach((other, value) -> problems.run(() -> {
                    Mapping row = value.mapping();
                    double[] factors = Stream.of("weight", "subZoneWeight", "production", "price", "capacity")
                            .mapToDouble(key -> number(row.get(key), 0))
                            .toArray();
                    builder.add(
                            value.place(),
                            new IncrementAttraction(
                                    n, index(other), factors[0], factors[1], factors[2], factors[3], factors[4]));
                }));
    }

    /** A curve without a minimum, or with a value to estimate, leaves out every value that it does not give. */
    private void demand(int consumer, Reference name, Value value) {
        Mapping curve = value.mappingOr("minimum");
        int good = index(name);
        boolean open = isLeftOut(curve.get("minimum"))
                || curve.get("maximum").is(ESTIMATE)
                || curve.get("elasticity").is(ESTIMATE);
        ToDoubleBiFunction<Kind, Double> read = (kind, absent) -> {
            Parameter parameter = new Parameter(kind, consumer, good);
            return number(curve, parameter, open && isLeftOut(valueOf(curve, parameter)), absent);
        };
        double minimum = read.applyAsDouble(Kind.MINIMUM, 0.0);
        double maximum = read.applyAsDouble(Kind.MAXIMUM, minimum);
        double elasticity = read.applyAsDouble(Kind.ELASTICITY, 0.0);
        if (!open && maximum > minimum && !curve.has("elasticity")) {
            problems.warn(
                    value.place(),
                    "The demand of " + builder.ids().describe(consumer) + " for "
                            + builder.ids().describe(good) + " has no elasticity, so it is always at its maximum.",
                    "Write elasticity: " + ESTIMATE
                            + " to have one start from the data, or elasticity: 0 if that is meant.");
        }
        // The numbers that stand in for the ends must be in order with an end that is given.
        double least = isLeftOut(curve.get("minimum")) ? maximum / 2 : minimum;
        double most = open && isLeftOut(curve.get("maximum")) ? least + maximum : maximum;
        builder.add(value.place(), new DemandCurve(consumer, good, least, most, elasticity));
    }

    private void substitutes(int consumer, Mapping set) {
        Value stated = set.get("dispersion");
        double dispersion = isLeftOut(stated) ? STAND_IN : number(stated, 0);
        double logitScale = number(set.get("logitScale"), 0);
        boolean firstOnly = set.get("firstOnly").flag().orElse(false);
        List<Substitution.Option> options = set.get("penalties").required().entries().stream()
                .map(own -> new Substitution.Option(index(own.getKey()), number(own.getValue(), 1)))
                .toList();
        if (isLeftOut(stated) && !options.isEmpty()) {
            builder.leaveOut(
                    stated.place(),
                    new Parameter(Kind.DISPERSION, consumer, options.get(0).good()));
        }
        builder.add(set.place(), new Substitution(consumer, dispersion, logitScale, options, firstOnly));
    }

    private static boolean isLeftOut(Value value) {
        return value.isNothing() || value.is(ESTIMATE);
    }

    private static Value valueOf(Mapping row, Parameter parameter) {
        return row.get(Value.nameOf(parameter.kind()));
    }

    private double number(Mapping row, Parameter parameter, boolean leftOut, double absent) {
        Value value = valueOf(row, parameter);
        if (leftOut) {
            builder.leaveOut(value.place(), parameter);
        }
        return leftOut ? STAND_IN : number(value, absent);
    }

    private int index(Reference sector) {
        return sector.resolve(builder.ids().labels(), "sector");
    }

    /** The builder checks ranges, so that both formats have the same rules. */
    private static double number(Value value, double absent) {
        return value.number(Range.ANY).orElse(absent);
    }
}
