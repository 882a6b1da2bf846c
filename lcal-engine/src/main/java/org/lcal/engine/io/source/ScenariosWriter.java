package org.lcal.engine.io.source;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/**
 * The scenarios of a project as model.yaml has them. What the model can say of a later one leaves its Tranus files, so
 * that it follows later edits.
 */
final class ScenariosWriter {
    private final TranusProject project;
    private final Map<String, Structure> structures = new HashMap<>();
    private final Set<String> converted = new HashSet<>();
    private final Map<String, List<List<String>>> tables = new TreeMap<>();

    ScenariosWriter(TranusProject project) {
        this.project = project;
    }

    List<YamlTree> scenarios() {
        return project.study().scenarios().stream()
                .map(entry -> {
                    YamlTree tree = new YamlTree()
                            .put("code", entry.code())
                            .put("name", entry.name())
                            .putUnless("previous", entry.previous(), "");
                    project.later().stream()
                            .filter(later -> later.entry().equals(entry))
                            .forEach(later -> describe(later, tree));
                    return tree;
                })
                .toList();
    }

    /** The tables of changes by file name, each with its header. */
    Map<String, List<List<String>>> tables() {
        return tables;
    }

    /** Whether the model now says what a file of the project said. */
    boolean hasConverted(String name) {
        return converted.contains(
                name.toUpperCase(Locale.ROOT).replaceFirst("^.*/", "").replaceFirst("^W_", ""));
    }

    private void describe(LaterScenario later, YamlTree tree) {
        Scenario base = project.scenario();
        String stem = project.study().code() + later.entry().code();
        Structure inherited = structures.getOrDefault(later.entry().previous(), base.structure());
        structures.put(later.entry().code(), later.l1e().isPresent() ? later.structure() : inherited);
        if (!later.problems().isEmpty()) {
            return;
        }
        converted.add(stem + ".L2E");
        if (!later.increments().isEmpty()) {
            String name = "changes/" + later.entry().code() + ".csv";
            tables.put(name, ChangesTable.rows(base, later.increments()));
            tree.put("changes", name);
        }
        Map<Parameter, Double> own = Parameter.values(later.structure());
        if (Parameter.assign(inherited, own).equals(later.structure())
                && own.values().stream().allMatch(value -> value >= 0)) {
            converted.add(stem + ".L1E");
            own.entrySet().removeAll(Parameter.values(inherited).entrySet());
            SectorsWriter names = new SectorsWriter(base);
            tree.putUnless(
                    "parameters",
                    own.entrySet().stream()
                            .map(each -> new YamlTree()
                                    .put("sector", names.key(each.getKey().sector()))
                                    .putUnless(
                                            "good",
                                            each.getKey().other() < 0
                                                    ? ""
                                                    : names.key(each.getKey().other()),
                                            "")
                                    .put("parameter", Value.nameOf(each.getKey().kind()))
                                    .put("value", each.getValue()))
                            .toList(),
                    List.of());
        }
    }
}
