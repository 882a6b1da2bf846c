package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Substitution;

/** Reads the sectors of model.yaml and their relations. */
record SectorsReader(StructureBuilder builder, Problems problems, boolean nested) {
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
        double dispersion =
                number(sector.has("location") ? location.get("dispersion").required() : location.get("dispersion"), 0);
        Sector.Level first = new Sector.Level(dispersion, number(location.get("priceScale"), dispersion == 0 ? 0 : 1));
        Sector.Level second = new Sector.Level(
                number(location.get("subZoneDispersion"), nested ? first.dispersion() : 0),
                number(location.get("subZonePriceScale"), nested ? first.priceScale() : 0));
        double logitScale = number(location.get("logitScale"), 0);
        double exponent = number(location.get("attractorExponent"), 1);
        double ratio = number(sector.get("priceCostRatio"), 0);
        Sector.Type type = sector.get("type").choice(Sector.Type.class).orElse(Sector.Type.NORMAL);
        int target = sector.get("target").whole(-999_999_999, 999_999_999).orElse(0);
        id.ifPresent(own -> builder.add(
                sector.place(),
                new Sector(new Label(own, name), first, second, logitScale, exponent, ratio, type, target)));
    }

    private void relate(int n, Mapping sector) {
        sector.get("demand").mapping().entries().forEach((good, value) -> problems.run(() -> demand(n, good, value)));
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

    private void demand(int consumer, Reference good, Value value) {
        Mapping curve = value.mappingOr("minimum");
        double minimum = number(curve.get("minimum").required(), 0);
        double maximum = number(curve.get("maximum"), minimum);
        double elasticity = number(curve.get("elasticity"), 0);
        builder.add(value.place(), new DemandCurve(consumer, index(good), minimum, maximum, elasticity));
    }

    private void substitutes(int consumer, Mapping set) {
        double dispersion = number(set.get("dispersion").required(), 0);
        double logitScale = number(set.get("logitScale"), 0);
        boolean firstOnly = set.get("firstOnly").flag().orElse(false);
        List<Substitution.Option> options = new ArrayList<>();
        set.get("penalties")
                .required()
                .mapping()
                .entries()
                .forEach((good, penalty) -> options.add(new Substitution.Option(index(good), number(penalty, 1))));
        builder.add(set.place(), new Substitution(consumer, dispersion, logitScale, options, firstOnly));
    }

    private int index(Reference sector) {
        return sector.resolve(builder.ids().labels(), "sector");
    }

    /** The builder checks ranges, so that both formats have the same rules. */
    private static double number(Value value, double absent) {
        return value.number(Range.ANY).orElse(absent);
    }
}
