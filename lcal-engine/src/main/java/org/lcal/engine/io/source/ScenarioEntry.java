package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.numerics.Numbers;

/** One entry of {@code scenarios} in model.yaml, with its sectors and zones not yet looked up. */
record ScenarioEntry(
        String code,
        Place place,
        Optional<Reference> variantOf,
        List<Worded> changes,
        Optional<Reference> table,
        CostSource.Pair costs,
        List<Scaling> scalings,
        List<OwnValue> parameters) {

    record Worded(Change.Kind kind, Reference sector, Optional<Reference> zone, Value.Amount amount) {}

    /** An empty list stands for all. */
    record Scaling(
            Place place,
            List<Reference> between,
            List<Reference> and,
            List<Reference> sectors,
            Optional<CostsBuilder.Measure> only,
            double factor) {}

    record OwnValue(Parameter.Kind kind, Reference sector, Optional<Reference> good, double value) {}

    static ScenarioEntry read(String code, Mapping scenario) {
        return new ScenarioEntry(
                code.strip().toUpperCase(Locale.ROOT),
                scenario.place(),
                scenario.get("variantOf")
                        .reference()
                        .map(other -> new Reference(other.text().strip().toUpperCase(Locale.ROOT), other.place())),
                Arrays.stream(Change.Kind.values())
                        .flatMap(kind ->
                                changes(kind, scenario.get(Value.nameOf(kind)).mapping()).stream())
                        .toList(),
                scenario.get("changes").reference(),
                CostSource.Pair.read(scenario.get("costs")),
                scenario.get("scaleCosts").list().stream()
                        .flatMap(item -> scaling(item.mapping()).stream())
                        .toList(),
                scenario.get("parameters").list().stream()
                        .flatMap(item -> ownValue(item.mapping()).stream())
                        .toList());
    }

    private static List<Worded> changes(Change.Kind kind, Mapping bySector) {
        List<Worded> changes = new ArrayList<>();
        bySector.entries().forEach((sector, value) -> {
            BiConsumer<Optional<Reference>, Value> add = (zone, own) -> {
                if (!own.isPresent()) {
                    own.refuse("has no amount", "Add one. A name with a comma in it needs quotes.");
                }
                own.amount(kind == Change.Kind.TAX)
                        .ifPresent(amount -> changes.add(new Worded(kind, sector, zone, amount)));
            };
            if (value.isMapping()) {
                value.mapping().entries().forEach((zone, own) -> add.accept(Optional.of(zone), own));
            } else {
                add.accept(Optional.empty(), value);
            }
        });
        return changes;
    }

    private static Optional<Scaling> scaling(Mapping row) {
        List<List<Reference>> lists = Stream.of("between", "and", "sectors")
                .map(key -> {
                    List<Reference> named = row.get(key).references();
                    if (row.has(key) && named.isEmpty()) {
                        row.get(key).refuse("names nothing", "Name some, or remove the key to mean all.");
                    }
                    return named;
                })
                .toList();
        Optional<CostsBuilder.Measure> only = row.get("only").choice(CostsBuilder.Measure.class);
        Value by = row.get("by").required();
        return by.amount(true).map(amount -> {
            if (!amount.isShare()) {
                by.refuse(
                        "is " + Numbers.amount(amount.value()) + ", which could be a factor, a share or a cost",
                        "Write a percentage, such as -20% for costs that fall by a fifth.");
            } else if (amount.value() < -1) {
                by.refuse("would make costs negative", "Write -100% or more.");
            }
            return new Scaling(row.place(), lists.get(0), lists.get(1), lists.get(2), only, 1 + amount.value());
        });
    }

    private static Optional<OwnValue> ownValue(Mapping row) {
        Optional<Reference> sector = row.get("sector").required().reference();
        Optional<Reference> good = row.get("good").reference();
        Optional<Parameter.Kind> kind = row.get("parameter").required().choice(Parameter.Kind.class);
        return row.get("value")
                .required()
                .number(Range.NOT_NEGATIVE)
                .flatMap(value -> sector.flatMap(own -> kind.map(name -> new OwnValue(name, own, good, value))));
    }

    /** Whether it has anything that would go into an L2E. */
    boolean hasChanges() {
        return !changes.isEmpty() || table.isPresent() || variantOf.isPresent();
    }

    boolean isEmpty() {
        return !hasChanges() && costs.sources().isEmpty() && scalings.isEmpty() && parameters.isEmpty();
    }
}
