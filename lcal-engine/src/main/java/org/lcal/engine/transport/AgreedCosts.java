package org.lcal.engine.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.build.Fingerprint;
import org.lcal.engine.io.builders.CostChecks;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.C1sReader;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/** The agreed costs in a project's sources, which take the place of the modeller's own and leave those as they are. */
public record AgreedCosts(Path folder, Agreement record) {
    static final String RESTORE =
            "Take all files of its folder from one commit, or delete them and run mvn lcal:transport.";

    private static final String AGAIN =
            "Run mvn lcal:transport, or delete the files of this folder to use the model's own costs.";

    public static AgreedCosts read(Path folder, Problems problems) {
        return new AgreedCosts(folder, Agreement.read(InputFile.of(folder.resolve(Agreement.FILE), problems)));
    }

    /** The project with these costs, for the base year and after each scenario that is still run. */
    public TranusProject applyTo(TranusProject project, Runs runs, Workers workers, Problems problems) {
        Place place = problems.place(folder.resolve(Agreement.costsFile(record.base())));
        Map<Integer, Costs> base = CostChecks.apply(
                project.scenario(), base(project, workers, problems), (n, measure) -> place, workers, problems);
        CostUnits.check(project.scenario(), base, place, problems);
        Map<String, Supplier<Map<Integer, Costs>>> after = new HashMap<>();
        for (String code : record.scenarios().keySet()) {
            if (!code.equals(record.base()) && runs.of(code).isPresent()) {
                InputFile file = file(code, problems);
                after.put(code, () -> costs(file, project.scenario(), workers));
            }
        }
        return Rebasing.of(project, base, after);
    }

    /** The base year's. Fails unless they are for its zones and sectors. */
    public Map<Integer, Costs> base(TranusProject project, Workers workers, Problems problems) {
        Scenario scenario = project.scenario();
        Place place = problems.place(folder.resolve(Agreement.FILE));
        Set<Integer> zones = scenario.zoning().zones().stream().map(Label::id).collect(Collectors.toSet());
        Set<Integer> sectors = Arrays.stream(scenario.transportable())
                .mapToObj(n -> scenario.sector(n).label().id())
                .collect(Collectors.toSet());
        if (!record.base().equals(project.study().scenario())) {
            throw new BadInput(
                    place,
                    "The agreed costs are those of " + record.base() + ", not of "
                            + project.study().scenario() + ".",
                    AGAIN);
        }
        if (record.zones().size() != zones.size() || !zones.equals(Set.copyOf(record.zones()))) {
            throw new BadInput(place, "The agreed costs are for other zones than the model now has.", AGAIN);
        }
        if (!sectors.equals(Objects.requireNonNull(record.scenarios().get(record.base()))
                .flows()
                .keySet())) {
            throw new BadInput(
                    place, "The agreed costs are for other transportable sectors than the model now has.", AGAIN);
        }
        return costs(file(record.base(), problems), scenario, workers);
    }

    private InputFile file(String code, Problems problems) {
        InputFile file = InputFile.of(folder.resolve(Agreement.costsFile(code)), problems);
        if (!Files.exists(file.path())) {
            throw new BadInput(file.place(), "The file is missing.", "Restore it, or run mvn lcal:transport.");
        }
        if (!file.read(() -> isRecorded(code))) {
            throw new BadInput(file.place(), "These are not the costs that " + Agreement.FILE + " records.", RESTORE);
        }
        return file;
    }

    /** Whether a scenario's file is the one that the loop wrote. */
    boolean isRecorded(String code) throws IOException {
        Agreement.Basis basis = record.scenarios().get(code);
        return basis != null && basis.costs().equals(Fingerprint.ofFile(folder.resolve(Agreement.costsFile(code))));
    }

    private Map<Integer, Costs> costs(InputFile file, Scenario scenario, Workers workers) {
        Map<Integer, Integer> positions = new HashMap<>();
        record.zones().forEach(id -> positions.put(id, positions.size()));
        int[] order = scenario.zoning().zones().stream()
                .mapToInt(zone -> positions.getOrDefault(zone.id(), 0))
                .toArray();
        Map<Integer, Costs> costs = new HashMap<>(C1sReader.readAvailable(file, scenario, workers));
        if (!Arrays.equals(order, IntStream.range(0, order.length).toArray())) {
            costs.replaceAll((n, own) -> own.arranged(order));
        }
        return costs;
    }
}
