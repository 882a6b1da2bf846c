package org.lcal.engine.io.source;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Policy;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.builders.StructureBuilder;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.LaterReader;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/**
 * Reads what model.yaml says of later scenarios: their changes in a modeller's words, their costs, and parameters of
 * their own.
 */
final class ScenariosReader {
    private final ModelFolder folder;
    private final TranusProject project;
    private final ReadOptions options;
    private final Problems problems;
    private final PolicyReader policies;
    private final Map<String, ScenarioEntry> entries = new HashMap<>();
    private final Map<String, LaterScenario> later = new LinkedHashMap<>();

    ScenariosReader(ModelFolder folder, TranusProject project, ReadOptions options, Problems problems) {
        this.folder = folder;
        this.project = project;
        this.options = options;
        this.problems = problems;
        policies = new PolicyReader(project.scenario(), folder, problems);
    }

    /** Every scenario that follows the calibrated one, from its entry and from any Tranus files of its own among the extras. */
    List<LaterScenario> read(List<ScenarioEntry> all) {
        LaterReader files = new LaterReader(project, options.workers(), problems);
        Map<String, Study.Entry> listed =
                project.study().later().stream().collect(Collectors.toMap(Study.Entry::code, entry -> entry));
        for (ScenarioEntry stated : all) {
            Study.Entry entry = listed.get(stated.code());
            if (entry == null && !stated.isEmpty()) {
                problems.error(
                        stated.place(),
                        "Scenario " + stated.code()
                                + " has changes, but does not follow the scenario that the model describes.",
                        "Give it a previous scenario, such as "
                                + project.study().scenario() + ".");
            } else if (entry != null) {
                entries.put(stated.code(), stated);
                later.put(stated.code(), combine(stated, files.read(entry)));
            }
        }
        policies.refuseDeclines(List.copyOf(later.values()));
        return List.copyOf(later.values());
    }

    private LaterScenario combine(ScenarioEntry stated, LaterScenario files) {
        if ((files.l2e().isPresent() && stated.hasChanges())
                || (files.l1e().isPresent()
                        && (!stated.parameters().isEmpty() || stated.variantOf().isPresent()))) {
            problems.error(
                    stated.place(),
                    "Scenario " + stated.code() + " is described both here and by Tranus files in " + ModelFolder.EXTRA
                            + ".",
                    "Keep one of the two.");
        }
        String previous = files.entry().previous();
        Optional<LaterScenario> reference = stated.variantOf().map(other -> later.get(other.text()));
        stated.variantOf().ifPresent(other -> checkPast(stated, previous, other));
        Policy own = files.policy().and(policies.read(stated));
        return new LaterScenario(
                files.entry(),
                reference.map(other -> other.entry().code()),
                files.l1e().isPresent() ? files.structure() : structure(stated, previous),
                reference.map(other -> other.policy().and(own)).orElse(own),
                own,
                costs(stated).or(() -> reference.flatMap(LaterScenario::costs)),
                files.costsAfter(),
                files.costFile(),
                files.l1e(),
                files.l2e(),
                Stream.concat(reference.stream(), Stream.of(files))
                        .flatMap(each -> each.problems().stream())
                        .toList());
    }

    /** A variant may differ from its reference in an earlier policy, and in nothing else of its past. */
    private void checkPast(ScenarioEntry stated, String previous, Reference variantOf) {
        LaterScenario reference = later.get(variantOf.text());
        if (reference == null) {
            problems.error(
                    variantOf.place(),
                    "Scenario " + stated.code() + " is a variant of " + variantOf.text() + ", which is not forecast.",
                    "Name a scenario that follows " + project.study().scenario() + ".");
        } else if (!original(previous).equals(original(reference.entry().previous()))) {
            problems.error(
                    variantOf.place(),
                    "Scenario " + stated.code() + " follows " + previous + ", but as a variant of " + variantOf.text()
                            + " it has that one's past.",
                    "Remove previous, or name " + reference.entry().previous() + " or a variant of it.");
        }
    }

    private String original(String code) {
        Optional<String> reference = Optional.ofNullable(later.get(code)).flatMap(LaterScenario::variantOf);
        return reference.map(this::original).orElse(code);
    }

    /** Without parameters in a file of its own, a scenario has those of the one before, and then those of its reference. */
    private Structure structure(ScenarioEntry stated, String previous) {
        Structure inherited = stated.variantOf()
                .map(other -> later.get(other.text()))
                .map(reference -> reference.l1e().isPresent()
                                || reference.entry().previous().equals(previous)
                        ? reference.structure()
                        : structure(
                                Objects.requireNonNull(
                                        entries.get(reference.entry().code())),
                                previous))
                .or(() -> Optional.ofNullable(later.get(previous)).map(LaterScenario::structure))
                .orElse(project.scenario().structure());
        return stated.parameters().isEmpty() ? inherited : withOwnValues(inherited, stated);
    }

    private Structure withOwnValues(Structure inherited, ScenarioEntry stated) {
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
    private Optional<Supplier<Map<Integer, Costs>>> costs(ScenarioEntry stated) {
        if (stated.costs().sources().isEmpty() || !options.withCosts(true)) {
            return Optional.empty();
        }
        Function<Problems, Map<Integer, Costs>> reading =
                own -> new CostsReader(folder, project.scenario(), options.workers(), own)
                        .read(stated.costs(), Map.of(), stated.place());
        problems.attempt(() -> reading.apply(problems));
        return Optional.of(() -> reading.apply(problems.apart()));
    }
}
