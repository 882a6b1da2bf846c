package org.lcal.engine.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.builders.CostChecks;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.C1sReader;
import org.lcal.engine.io.tranus.NetworkFacts;
import org.lcal.engine.io.tranus.NetworkFiles;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.wording.DisplayText;

/** Tranus's own transport model: {@code pasos}, {@code fluj}, {@code trans} and {@code cost}. */
public final class TranusModel implements TransportModel {
    /** A good run prints this, and one that exits with 0 may not be good. */
    private static final String NORMAL_END = "NORMAL END OF";

    private static final Pattern CODE = Pattern.compile("[A-Z0-9]{3}");

    private final Workplace place;
    private final Map<String, Path> programs;
    private final ProjectWriter writer;
    private final PathCache paths;
    private final Path folder;
    private @Nullable Ended assignment;

    /** Writes the inputs of all scenarios. */
    public TranusModel(Workplace place, Map<String, Path> programs, LocalDateTime date) throws IOException {
        this.place = place;
        this.programs = programs;
        folder = place.folder().resolve("tranus");
        paths = new PathCache(place.cache(), program("pasos"));
        writer = new ProjectWriter(place.project(), date);
        writer.writeForTransport(folder);
    }

    private Path program(String name) {
        return Objects.requireNonNull(programs.get(name));
    }

    @Override
    public String name() {
        return "Tranus, in " + program("trans").getParent();
    }

    @Override
    public boolean findsFirstCostsQuickly() {
        return true;
    }

    @Override
    public Map<Integer, Costs> firstCosts() throws IOException {
        Runs.Run base = place.runs().base();
        Ended trans = run(base, "first-costs", "T1S", "trans", "-I");
        Map<Integer, Costs> costs = costs(base, "first-costs");
        Jam.refuse(place.scenario(), Map.of(), costs, trans);
        return costs;
    }

    @Override
    public Map<Integer, Costs> costs(Runs.Run run, Equilibrium flows, String step) throws IOException {
        Folders.delete(file(run, "L2S"));
        writer.writeFlows(file(run, "L2S"), flows);
        run(run, step, "F1S", "fluj");
        Ended trans = run(run, step, "T1S", "trans", "-N");
        assignment = trans;
        Map<Integer, Costs> costs = costs(run, step);
        // A jam keeps trans from converging too, and is the cause to name.
        Jam.refuse(place.scenario(), flows.scenario().costs(), costs, trans);
        TransIterations.shortfall(trans.lines()).ifPresent(why -> {
            throw trans.failure(
                    trans.title() + " has not converged, although it ended normally. " + why,
                    "Raise the limit of iterations or the damping in section 1.0 of " + shown(run, "T1E")
                            + ", and look for links that are loaded far beyond their capacity.");
        });
        return costs;
    }

    @Override
    public Failure failure(String cause, String remedy) {
        return Objects.requireNonNull(assignment).failure(cause, remedy);
    }

    /** All paths come first, so that a fault in a later network does not cost the whole loop. */
    @Override
    public void prepare() throws IOException {
        for (Runs.Run run : place.runs().all()) {
            Consumer<String> log = place.launcher().log();
            boolean built = paths.provide(folder, run.code(), () -> {
                log.accept("Building the paths of " + run.code() + ".");
                run(run, "paths", "P0S", "pasos");
            });
            if (!built) {
                log.accept("The network of " + run.code() + " is unchanged, so its paths are used again.");
            }
        }
    }

    private Map<Integer, Costs> costs(Runs.Run run, String step) throws IOException {
        Ended cost = run(run, step, "C1S", "cost");
        Scenario scenario = place.scenario();
        return place.returned(cost, problems -> {
            InputFile c1s = InputFile.of(file(run, "C1S"), problems);
            Map<Integer, Costs> costs =
                    C1sReader.read(c1s, scenario, place.workers(), problems).costs();
            NetworkFacts.refuseUncategorised(
                    costs, scenario, c1s.place(), () -> Optional.of(input(run, "F1E")), problems);
            problems.stopOnErrors();
            return CostChecks.apply(scenario, costs, (n, measure) -> c1s.place(), place.workers(), problems);
        });
    }

    /** The result is deleted first, so that an old one is never taken for new. */
    private Ended run(Runs.Run run, String step, String result, String name, String... options) throws IOException {
        if (!CODE.matcher(run.code()).matches()) {
            throw new Failure("The scenario's code " + Problems.quote(run.code()) + " cannot be given to Tranus.");
        }
        Folders.delete(file(run, result));
        List<String> arguments =
                Stream.concat(Stream.of(run.code()), Stream.of(options)).toList();
        Ended ended = place.launcher()
                .run(
                        Stream.concat(Stream.of(program(name).toString()), arguments.stream())
                                .toList(),
                        folder,
                        name + " " + String.join(" ", arguments),
                        run.code() + "-" + step + "-" + name);
        if (ended.exit() != 0 || !ended.says(NORMAL_END)) {
            throw explain(ended, run, name);
        }
        if (file(run, result).toFile().length() == 0) {
            throw ended.failure(
                    ended.title() + " ended normally, but has written no " + result + ".",
                    "Check the free space, and that " + program(name) + " is Tranus 12's.");
        }
        return ended;
    }

    private Failure explain(Ended ended, Runs.Run run, String name) {
        Scenario scenario = place.scenario();
        Optional<String> error =
                ended.lines().stream().filter(line -> line.contains("ERROR#")).findFirst();
        List<String> unlinked = name.equals("pasos")
                ? NetworkFacts.zonesWithoutLinks(input(run, "P1E"), scenario.zoning()).stream()
                        .map(Label::toString)
                        .toList()
                : List.of();
        if (!unlinked.isEmpty() && error.filter(line -> !line.contains("P06")).isEmpty()) {
            return ended.failure(
                    ended.title() + " failed, and zone " + Problems.listed(unlinked) + " lacks links.",
                    "Give each zone a link to the network and one back, under its number in Tranus, in "
                            + shown(run, "P1E") + ".");
        }
        if (ended.says("ERROR F09")) {
            return ended.failure(
                    ended.title() + " failed, since there is no transport category for "
                            + Problems.listed(NetworkFacts.sectorsWithoutCategory(input(run, "F1E"), scenario).stream()
                                    .map(scenario::describe)
                                    .toList())
                            + ".",
                    "Add a row for each transportable sector to section 1.0 of " + shown(run, "F1E") + ".");
        }
        String inputs = "Its inputs are "
                + DisplayText.enumerate(NetworkFiles.KINDS.stream()
                        .map(kind -> shown(run, kind))
                        .toList()) + ".";
        if (error.isPresent()) {
            return ended.failure(
                    ended.title() + " failed: " + error.get().replaceFirst("^.*ERROR#[ \\d]{0,9}: *", ""),
                    "The lines before the error name its place. " + inputs);
        }
        return ended.exit() == 0
                ? ended.failure(
                        ended.title() + " stopped before its normal end, although its exit code is 0.",
                        "Its last lines should say why; a congestion curve that is out of range in the T1E does this. "
                                + inputs)
                : ended.failure(ended.title() + " crashed, with exit code " + ended.exit() + ".", inputs);
    }

    private Path file(Runs.Run run, String extension) {
        return folder.resolve(place.project().study().at(run.code()).scenarioFile(extension));
    }

    /** As it is in the sources, where the modeller must mend it. */
    private InputFile input(Runs.Run run, String kind) {
        return InputFile.of(Objects.requireNonNull(run.files().get(kind)), new Problems(place.home()));
    }

    private String shown(Runs.Run run, String kind) {
        return input(run, kind).place().file();
    }
}
