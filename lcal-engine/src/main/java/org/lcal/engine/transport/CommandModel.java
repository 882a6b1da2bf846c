package org.lcal.engine.transport;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.builders.CostChecks;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.TransportSettings;
import org.lcal.engine.io.settings.TransportSettings.Placeholder;
import org.lcal.engine.io.source.MatrixFiles;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;

/** Any other transport model: a command that is given a file of flows and writes a file of costs. */
public final class CommandModel implements TransportModel {
    private final Workplace place;
    private final TransportSettings settings;
    private final Path program;
    private final MatrixFiles files;
    private @Nullable Ended last;

    public CommandModel(Workplace place, TransportSettings settings, Path program) throws IOException {
        this.place = place;
        this.settings = settings;
        this.program = program;
        files = new MatrixFiles(place.scenario(), settings.format() == TransportSettings.Format.OMX);
        if (settings.has(Placeholder.GIVEN)) {
            if (!place.scenario().hasCosts()) {
                throw new Failure("transport.command has {given}, but the model has no costs of its own to give.");
            }
            files.writeCosts(file("given"));
        }
    }

    @Override
    public String name() {
        return "the command " + String.join(" ", settings.command());
    }

    @Override
    public boolean findsFirstCostsQuickly() {
        return false;
    }

    @Override
    public Map<Integer, Costs> firstCosts() throws IOException {
        int zones = place.scenario().zoneCount();
        return run(place.runs().base(), n -> new float[zones * zones], Map.of(), "first-costs");
    }

    @Override
    public Map<Integer, Costs> costs(Runs.Run run, Equilibrium flows, String step) throws IOException {
        return run(run, flows::allFlows, flows.scenario().costs(), step);
    }

    @Override
    public Failure failure(String cause, String remedy) {
        return Objects.requireNonNull(last).failure(cause, remedy);
    }

    private Map<Integer, Costs> run(Runs.Run run, IntFunction<float[]> flows, Map<Integer, Costs> before, String step)
            throws IOException {
        Path costs = file(run.code() + "-costs");
        Folders.delete(costs);
        files.writeFlows(file(run.code() + "-flows"), flows);
        Ended ended = place.launcher()
                .run(arguments(run), place.home(), "transport.command on " + run.code(), run.code() + "-" + step);
        last = ended;
        if (ended.exit() != 0) {
            throw ended.failure(
                    ended.title() + " failed, with exit code " + ended.exit() + ".",
                    "It was started in the project's folder as " + String.join(" ", arguments(run)));
        }
        if (costs.toFile().length() == 0) {
            throw ended.failure(
                    ended.title() + " ended with exit code 0, but has written no costs.",
                    "Have it write " + argument(costs) + " before it ends. It was started as "
                            + String.join(" ", arguments(run)));
        }
        Map<Integer, Costs> read = place.returned(ended, problems -> {
            Map<Integer, Costs> all = files.readCosts(costs, place.workers(), problems);
            all.forEach((n, own) -> {
                List<String> blank = CostChecks.unskimmed(place.scenario(), n, own);
                if (own.isFree() || !blank.isEmpty()) {
                    problems.error(
                            problems.place(costs),
                            "Every disutility of " + place.scenario().describe(n)
                                    + (own.isFree() ? "" : " to or from zone " + Problems.listed(blank)) + " is 0.",
                            "Return the costs of every transportable sector and zone, with 999999 where there is no path.");
                }
            });
            return all;
        });
        Jam.refuse(place.scenario(), before, read, ended);
        return read;
    }

    /** A command that does not say where it wants the two files gets them last. */
    private List<String> arguments(Runs.Run run) {
        List<String> words =
                new ArrayList<>(settings.command().subList(1, settings.command().size()));
        Stream.of(Placeholder.FLOWS, Placeholder.COSTS)
                .filter(placeholder -> !settings.has(placeholder))
                .forEach(placeholder -> words.add(placeholder.text()));
        List<String> arguments = new ArrayList<>(List.of(program.toString()));
        for (String word : words) {
            String filled = word.replace(Placeholder.SCENARIO.text(), run.code())
                    .replace(Placeholder.FLOWS.text(), argument(file(run.code() + "-flows")))
                    .replace(Placeholder.COSTS.text(), argument(file(run.code() + "-costs")))
                    .replace(Placeholder.GIVEN.text(), argument(file("given")));
            if (word.contains(Placeholder.NETWORK.text())) {
                run.named().forEach(path -> arguments.add(filled.replace(Placeholder.NETWORK.text(), argument(path))));
            } else {
                arguments.add(filled);
            }
        }
        return arguments;
    }

    /** From the project's folder, so that no name of a folder above it reaches the program, and never like an option. */
    private String argument(Path file) {
        String name = new Problems(place.home()).place(file).file();
        return (name.startsWith("-") ? "./" + name : name).replace('/', File.separatorChar);
    }

    private Path file(String name) {
        return place.folder().resolve(name + "." + Value.nameOf(settings.format()));
    }
}
