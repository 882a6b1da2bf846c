package org.lcal.engine.transport;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.io.yaml.YamlFile;
import org.lcal.engine.numerics.Numbers;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * The record of a loop that has settled: which flows and networks its costs belong to.
 *
 * @param zones their ids, in the order of the files of costs
 * @param ownCosts a checksum of the modeller's own costs, or empty without any
 * @param gaps the largest change of a cost in each round
 * @param scenarios by code, the base year first
 */
public record Agreement(List<Integer> zones, String ownCosts, List<Double> gaps, Map<String, Basis> scenarios) {
    public static final String FILE = "agreed.yaml";

    /** The version of the format that this release writes, and the newest that it reads. */
    private static final int FORMAT = 1;

    private static final String HEADER = """
            # Written by mvn lcal:transport; do not edit. Commit it with the C1S files beside it.
            # It records the flows and the networks for which the transport model gave those costs.
            """;

    /**
     * What one scenario's costs rest on.
     *
     * @param costs the checksum of their file
     * @param network those of the network's parts, by name
     * @param flows by the sectors' ids
     */
    public record Basis(String costs, SortedMap<String, String> network, SortedMap<Integer, FlowSketch> flows) {}

    public String base() {
        return scenarios.keySet().iterator().next();
    }

    /** Whether a later loop has found the same costs for the same networks and flows, so that its record adds nothing. */
    boolean confirms(Agreement later) {
        return zones.equals(later.zones) && ownCosts.equals(later.ownCosts) && scenarios.equals(later.scenarios);
    }

    static String costsFile(String code) {
        return code + ".C1S";
    }

    String text() {
        Map<String, Object> top = new LinkedHashMap<>();
        top.put("format", FORMAT);
        top.put("zones", joined(zones.stream().map(String::valueOf)));
        top.put("ownCosts", ownCosts.isEmpty() ? "none" : ownCosts);
        top.put("gaps", joined(gaps.stream().map(gap -> Numbers.exact(Numbers.cut(gap, 4)))));
        Map<String, Object> all = new LinkedHashMap<>();
        scenarios.forEach((code, basis) -> {
            Map<Integer, String> flows = new TreeMap<>();
            basis.flows()
                    .forEach((id, sketch) ->
                            flows.put(id, joined(sketch.sums().stream().map(Numbers::exact))));
            all.put(
                    code,
                    new TreeMap<>(
                            Map.of("costs", basis.costs(), "network", new TreeMap<>(basis.network()), "flows", flows)));
        });
        top.put("scenarios", all);
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setSplitLines(false);
        return HEADER + new Yaml(options).dump(top);
    }

    private static String joined(Stream<String> numbers) {
        return numbers.collect(Collectors.joining(" "));
    }

    /** Fails with the first problem and the one remedy that there is. */
    static Agreement read(InputFile file) {
        Problems problems = file.problems().apart();
        Optional<Agreement> read = problems.attempt(() -> YamlFile.read(file, problems, Agreement::read));
        if (problems.errorCount() > 0) {
            Problem first = problems.errors().get(0);
            throw new BadInput(
                    first.place(),
                    first.what(),
                    (first.what().startsWith("The record has format") ? "Use a newer plugin. " : "")
                            + AgreedCosts.RESTORE);
        }
        return read.orElseThrow();
    }

    private static Agreement read(Mapping top) {
        int format = top.get("format").required().whole(1, Integer.MAX_VALUE).orElse(FORMAT);
        if (format > FORMAT) {
            throw new BadInput(
                    top.get("format").place(),
                    "The record has format " + format + ", and this plugin reads format " + FORMAT + ".",
                    "");
        }
        Map<String, Basis> scenarios = new LinkedHashMap<>();
        top.get("scenarios").required().mapping().entries().forEach((code, value) -> {
            if (!code.text().matches("[A-Z0-9]{3}")) {
                value.refuse("is no scenario", "");
            }
            scenarios.put(code.text(), basis(value.mapping()));
        });
        if (scenarios.isEmpty()) {
            top.get("scenarios").refuse("is empty", "");
        }
        String own = top.get("ownCosts").required().text().orElse("");
        return new Agreement(
                numbers(top.get("zones")).stream().map(Double::intValue).toList(),
                own.equals("none") ? "" : own,
                numbers(top.get("gaps")),
                scenarios);
    }

    private static Basis basis(Mapping scenario) {
        SortedMap<String, String> network = new TreeMap<>();
        scenario.get("network")
                .required()
                .mapping()
                .entries()
                .forEach((name, sum) ->
                        network.put(name.text(), sum.required().text().orElse("")));
        SortedMap<Integer, FlowSketch> flows = new TreeMap<>();
        scenario.get("flows").required().mapping().entries().forEach((sector, value) -> {
            List<Double> sums = numbers(value);
            if (sums.size() != FlowSketch.SIZE) {
                value.refuse("has " + sums.size() + " numbers, and not " + FlowSketch.SIZE, "");
            }
            flows.put(Codes.id(sector.text()).orElse(0), new FlowSketch(sums));
        });
        return new Basis(scenario.get("costs").required().text().orElse(""), network, flows);
    }

    private static List<Double> numbers(Value value) {
        try {
            List<Double> numbers = value.required().text().stream()
                    .flatMap(text -> Stream.of(text.strip().split(" ", -1)))
                    .map(Double::valueOf)
                    .toList();
            if (numbers.stream().allMatch(Double::isFinite)) {
                return numbers;
            }
        } catch (NumberFormatException e) {
            // The same problem as a number that is not finite.
        }
        value.refuse("is not a row of numbers", "");
        return List.of();
    }
}
