package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.io.builders.IncrementChecks;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.builders.StructureBuilder;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.tranus.LaterReader;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/**
 * Reads what model.yaml says of later scenarios: their changes in a modeller's words, their costs, and parameters of
 * their own.
 */
record ScenariosReader(ModelFolder folder, TranusProject project, ReadOptions options, Problems problems) {
    /** One entry of {@code scenarios}, with its sectors and zones not yet looked up. */
    record Stated(
            String code,
            Place place,
            List<Worded> changes,
            Optional<Reference> table,
            CostSource.Pair costs,
            List<OwnValue> parameters) {
        boolean hasChanges() {
            return !changes.isEmpty() || table.isPresent();
        }

        boolean isEmpty() {
            return !hasChanges() && costs.sources().isEmpty() && parameters.isEmpty();
        }
    }

    record Worded(Change.Kind kind, Reference sector, Optional<Reference> zone, Value.Amount amount) {}

    record OwnValue(Parameter.Kind kind, Reference sector, Optional<Reference> good, double value) {}

    static Stated state(String code, Mapping scenario) {
        List<Worded> changes = new ArrayList<>();
        for (Change.Kind kind : Change.Kind.values()) {
            scenario.get(Value.nameOf(kind)).mapping().entries().forEach((sector, value) -> {
                BiConsumer<Optional<Reference>, Value> add = (zone, own) -> own.required()
                        .amount()
                        .ifPresent(amount -> changes.add(new Worded(kind, sector, zone, amount)));
                if (value.isMapping()) {
                    value.mapping().entries().forEach((zone, own) -> add.accept(Optional.of(zone), own));
                } else {
                    add.accept(Optional.empty(), value);
                }
            });
        }
        List<OwnValue> parameters = new ArrayList<>();
        for (Value item : scenario.get("parameters").list()) {
            Mapping row = item.mapping();
            Optional<Reference> sector = row.get("sector").required().reference();
            Optional<Reference> good = row.get("good").reference();
            Optional<Parameter.Kind> kind = row.get("parameter").required().choice(Parameter.Kind.class);
            row.get("value")
                    .required()
                    .number(Range.NOT_NEGATIVE)
                    .ifPresent(value -> sector.ifPresent(
                            own -> kind.ifPresent(name -> parameters.add(new OwnValue(name, own, good, value)))));
        }
        return new Stated(
                code.strip().toUpperCase(Locale.ROOT),
                scenario.place(),
                changes,
                scenario.get("changes").reference(),
                CostSource.Pair.read(scenario.get("costs")),
                parameters);
    }

    /**
     * Every scenario that follows the calibrated one, from its statement and from any Tranus files of its own among the
     * extras.
     */
    List<LaterScenario> read(List<Stated> all) {
        LaterReader files = new LaterReader(project, options.workers(), problems);
        Map<String, LaterScenario> later = new LinkedHashMap<>();
        for (Stated stated : all) {
            Optional<Study.Entry> entry = project.study().later().stream()
                    .filter(each -> each.code().equals(stated.code()))
                    .findFirst();
            if (entry.isEmpty() && !stated.isEmpty()) {
                problems.error(
                        stated.place(),
                        "Scenario " + stated.code()
                                + " has changes, but does not follow the scenario that the model describes.",
                        "Give it a previous scenario, such as "
                                + project.study().scenario() + ".");
            }
            entry.ifPresent(own -> later.put(
                    own.code(), combine(stated, files.read(own), Optional.ofNullable(later.get(own.previous())))));
        }
        return List.copyOf(later.values());
    }

    /** Without parameters in a file of its own, a scenario has those of the one before. */
    private LaterScenario combine(Stated stated, LaterScenario files, Optional<LaterScenario> previous) {
        Scenario base = project.scenario();
        if ((files.l2e().isPresent() && stated.hasChanges())
                || (files.l1e().isPresent() && !stated.parameters().isEmpty())) {
            problems.error(
                    stated.place(),
                    "Scenario " + stated.code() + " is described both here and by Tranus files in " + ModelFolder.EXTRA
                            + ".",
                    "Keep one of the two.");
        }
        Structure structure = files.l1e().isPresent()
                ? files.structure()
                : withOwnValues(previous.map(LaterScenario::structure).orElse(base.structure()), stated);
        List<Change> changes = new ArrayList<>();
        List<Increment> increments = new ArrayList<>(files.increments());
        stated.changes().forEach(worded -> problems.run(() -> changes.add(change(worded))));
        stated.table()
                .ifPresent(name -> problems.run(() -> new ChangesTable(base, increments, changes)
                        .read(folder.require(name.text(), name.place()), problems)));
        return new LaterScenario(
                files.entry(),
                structure,
                increments,
                changes,
                costs(stated),
                files.costsAfter(),
                files.l1e(),
                files.l2e(),
                files.problems());
    }

    private Change change(Worded worded) {
        Scenario base = project.scenario();
        int sector = worded.sector()
                .sector(
                        base,
                        n -> worded.kind() != Change.Kind.FLOORSPACE || base.isLocal(n),
                        "is no land or floorspace");
        int zone = worded.zone()
                .map(own -> IncrementChecks.requireHost(base.zoning(), own.zone(base), own.place()))
                .orElse(Increment.REGION);
        return new Change(
                worded.kind(),
                sector,
                zone,
                worded.amount().value(),
                worded.amount().isShare());
    }

    private Structure withOwnValues(Structure inherited, Stated stated) {
        Scenario base = project.scenario();
        Map<Parameter, Double> values = new HashMap<>();
        Map<Parameter, Double> known = Parameter.values(inherited);
        stated.parameters()
                .forEach(own -> problems.run(() -> {
                    Parameter parameter = new Parameter(
                            own.kind(),
                            own.sector().sector(base),
                            own.good().map(good -> good.sector(base)).orElse(-1));
                    if (!known.containsKey(parameter)) {
                        throw new BadInput(
                                own.sector().place(),
                                "The base year has no such parameter as " + parameter.describe(base.sectorLabels())
                                        + ".",
                                "Name one that it has. A set of substitutes goes by its first good.");
                    }
                    values.put(parameter, own.value());
                }));
        // A fixed demand is its minimum alone, and stays fixed.
        inherited.demands().stream()
                .filter(curve -> curve.minimum() == curve.maximum())
                .forEach(curve -> values.putIfAbsent(
                        new Parameter(Parameter.Kind.MAXIMUM, curve.consumer(), curve.good()),
                        values.getOrDefault(
                                new Parameter(Parameter.Kind.MINIMUM, curve.consumer(), curve.good()),
                                curve.maximum())));
        Structure structure = Parameter.assign(inherited, values);
        StructureBuilder checks = new StructureBuilder(problems, new Origins(Origins.Format.MODEL));
        problems.run(() -> {
            structure.sectors().forEach(sector -> checks.add(stated.place(), sector));
            structure.demands().forEach(curve -> checks.add(stated.place(), curve));
            structure.substitutions().forEach(set -> checks.add(stated.place(), set));
            if (!base.hasSectorsOf(structure)) {
                throw new BadInput(
                        stated.place(),
                        "Scenario " + stated.code() + " has other transportable sectors than the base year.",
                        "Keep each dispersion and demand either 0 or above 0, as it is there.");
            }
        });
        return structure;
    }

    /**
     * They are checked now and read again when needed, since several sets of costs would not fit in memory. A measure
     * that is not named stays the base year's.
     */
    private Optional<Supplier<Map<Integer, Costs>>> costs(Stated stated) {
        if (stated.costs().sources().isEmpty() || !options.withCosts()) {
            return Optional.empty();
        }
        Function<Problems, Map<Integer, Costs>> reading =
                own -> new CostsReader(folder, project.scenario(), options.workers(), own)
                        .read(stated.costs(), Map.of(), stated.place());
        problems.attempt(() -> reading.apply(problems));
        return Optional.of(() -> reading.apply(problems.apart()));
    }
}
