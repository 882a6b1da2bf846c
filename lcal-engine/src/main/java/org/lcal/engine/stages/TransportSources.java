package org.lcal.engine.stages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.review.InputRecord;
import org.lcal.engine.transport.AgreedCosts;
import org.lcal.engine.transport.Agreement;
import org.lcal.engine.transport.Rebasing;
import org.lcal.engine.transport.Runs;

/** The stages that read what a transport model needs and what it has left in the sources. None runs a program. */
final class TransportSources {
    /** Present within {@code lcal:transport} alone. */
    static final Stage<Optional<Trial>> TRIAL = Stage.fresh(
                    "transport trial", context -> context.given(Options.class).trial())
            .ignoring(TranusProject.class);

    static final Stage<Reading<Runs>> RUNS = Reading.stage((context, problems) -> new Runs(
            context.get(Sources.OWN).value(), context.get(SettingsFile.TRANSPORT), new Lookup(context), problems));

    static final Stage<Optional<AgreedCosts>> AGREED = Stage.shared(context -> Optional.of(folder(context))
            .filter(folder -> isAgreed(context))
            .map(folder -> AgreedCosts.read(folder, Reading.problems(context))));

    private record Lookup(Context context) implements Runs.Lookup {
        @Override
        public Path path(String name) {
            return Sources.path(name, context).normalize();
        }

        @Override
        public List<Path> files(Path path) {
            try {
                return context.isFolder(path)
                        ? List.copyOf(context.list(path).values())
                        : context.exists(path) ? List.of(path) : List.of();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public boolean isOwnFile(String name) {
            return Reading.problems(context)
                    .attempt(() -> path(name))
                    .filter(path -> path.startsWith(context.project())
                            && !path.startsWith(context.buildFolder())
                            && context.exists(path)
                            && !context.isFolder(path))
                    .isPresent();
        }
    }

    private TransportSources() {}

    static Path folder(Context context) {
        return Layout.of(context).source(Layout.TRANSPORT);
    }

    private static boolean isAgreed(Context context) {
        return !context.get(SettingsFile.CALIBRATE).landOnly()
                && context.exists(folder(context).resolve(Agreement.FILE));
    }

    /** Whether the costs come from a transport model, so that the modeller need have none. */
    static boolean suppliesCosts(Context context) {
        return context.get(TRIAL).isPresent() || isAgreed(context);
    }

    /** The project on the costs of the round in hand, else on the agreed ones, else on its own. */
    static TranusProject project(Context context, Problems problems) {
        return context.get(TRIAL).flatMap(Trial::project).orElseGet(() -> {
            TranusProject own = context.get(Sources.OWN).into(problems);
            return context.get(AGREED)
                    .map(agreed -> agreed.applyTo(own, context.get(RUNS).value(), context.workers(), problems))
                    .orElse(own);
        });
    }

    /** A later observed year, with its costs in keeping with those of the base year. */
    static Scenario inKeeping(Scenario year, Context context) {
        TranusProject project = Sources.project(context);
        return project.replaced()
                .map(own -> year.withCosts(Rebasing.inKeeping(
                        year.costs(), own.scenario().costs(), project.scenario().costs())))
                .orElse(year);
    }

    /** Notes what is wrong with the settings, and warns of costs that have lost their record. */
    static void validate(Context context, Problems problems) {
        if (context.get(TRIAL).isPresent()) {
            return;
        }
        if (context.get(SettingsFile.TRANSPORT).stated()) {
            context.get(RUNS).into(problems);
        }
        Path record = folder(context).resolve(Agreement.FILE);
        if (!context.exists(record)
                && !context.names(folder(context), "\\w{3}\\.C1S").isEmpty()) {
            problems.warn(
                    problems.place(record),
                    "The file is missing, so the costs in its folder are not used.",
                    "Restore it, or delete them.");
        }
    }

    /** The checksums of the later scenarios' agreed costs, by code. */
    static Map<String, String> laterCosts(Context context) {
        Map<String, String> checksums = new TreeMap<>();
        context.get(AGREED)
                .ifPresent(agreed -> agreed.record().scenarios().forEach((code, basis) -> {
                    if (!code.equals(agreed.record().base())
                            && context.get(RUNS).value().of(code).isPresent()) {
                        checksums.put(code, basis.costs());
                    }
                }));
        return checksums;
    }

    /** Of the values alone, whatever the zones' order or the files' form; empty without costs. */
    static String checksumOfCosts(Scenario scenario, Workers workers) {
        return scenario.costs().isEmpty() ? "" : InputRecord.ofCosts(scenario, workers);
    }
}
