package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.NetworkFiles;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.review.TransportState;
import org.lcal.engine.transport.AgreedCosts;
import org.lcal.engine.transport.Agreement;
import org.lcal.engine.transport.FlowMove;
import org.lcal.engine.transport.FlowSketch;
import org.lcal.engine.transport.Runs;

/** Tells whether the costs in use still belong to this build's flows and to the networks, without running any program. */
final class TransportCheck {
    static final Stage<TransportState> STAGE =
            Stage.stored("transport-state", context -> new TransportCheck(context).state());

    /** Flows that Tranus found differ from ours by its own threshold, which must not count as a change. */
    private static final double BY_HAND = 0.01;

    private static final String AGAIN = " Run mvn lcal:transport.";

    private final Context context;
    private final TranusProject project;
    private final Problems problems;
    private final List<TransportState.Source> sources = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private TransportCheck(Context context) {
        this.context = context;
        project = Sources.project(context);
        problems = Reading.problems(context);
    }

    private TransportState state() throws IOException {
        if (context.get(SettingsFile.CALIBRATE).landOnly()) {
            return new TransportState(List.of(), sources, doubts, notes);
        }
        Optional<Agreement> agreed = context.get(TransportSources.AGREED).map(AgreedCosts::record);
        if (agreed.isPresent()) {
            checkAgreed(agreed.get());
        } else if (NetworkFiles.exist(project)) {
            checkByHand(project.study().scenario(), "the base year's costs", false);
        } else if (context.get(SettingsFile.TRANSPORT).stated()) {
            notes.add("The model's own costs are used. To have the transport model find them, run mvn lcal:transport.");
        }
        for (LaterScenario later : project.later()) {
            if (later.costFile().isPresent() && !Handover.isGoBetween(later.entry())) {
                checkByHand(
                        later.entry().code(),
                        "the costs in " + problems.place(later.costFile().get()),
                        true);
            }
        }
        return new TransportState(agreed.map(Agreement::gaps).orElse(List.of()), sources, doubts, notes);
    }

    private void checkAgreed(Agreement record) throws IOException {
        Runs runs = context.get(TransportSources.RUNS).value();
        double tolerance = context.get(SettingsFile.TRANSPORT).tolerance();
        Map<List<String>, List<String>> byChange = new LinkedHashMap<>();
        for (Study.Entry entry : project.study().scenarios()) {
            String code = entry.code();
            Runs.Run run = runs.of(code).orElse(null);
            Agreement.Basis basis = record.scenarios().get(code);
            if (run != null && basis == null && (run.isNew() || !followers(code).isEmpty())) {
                doubts.add("Transport has not been run on " + code + "." + AGAIN);
            }
            if (run != null && basis != null) {
                List<String> changed = changedParts(basis.network(), runs.checksums(run, context), run);
                if (!changed.isEmpty()) {
                    byChange.computeIfAbsent(changed, parts -> new ArrayList<>())
                            .add(code);
                }
                run.loss().ifPresent(doubts::add);
                Optional<FlowMove> move = move(code, basis.flows());
                move.filter(own -> own.size() > tolerance)
                        .ifPresent(own -> doubts.add("The flows of " + code + " have moved " + own.inWords()
                                + " since its costs were found." + AGAIN));
                sources.add(new TransportState.Source(
                        code,
                        "lcal:transport, on " + run.networkInWords()
                                + (changed.isEmpty() ? "" : ", which has changed since"),
                        move.map(FlowMove::size).orElse(Double.NaN)));
            }
        }
        byChange.forEach((parts, codes) -> doubts.add("The network of " + Problems.listed(codes)
                + " has changed since its costs were found, in " + Problems.listed(parts) + "." + AGAIN));
        String own = TransportSources.checksumOfCosts(
                project.replaced().orElseThrow().scenario(), context.workers());
        if (!own.isEmpty()
                && !own.equals(record.ownCosts())
                && !own.equals(TransportSources.checksumOfCosts(project.scenario(), context.workers()))) {
            doubts.add(
                    "The model's own costs have changed, but the agreed ones in " + Layout.TRANSPORT
                            + " are used in their place. Run mvn lcal:transport, or delete the agreed costs to use the model's own.");
        }
        OptionalDouble most = sources.stream()
                .mapToDouble(TransportState.Source::moved)
                .filter(Double::isFinite)
                .max();
        if (doubts.isEmpty() && most.isPresent()) {
            notes.add("Land use and transport agree: the networks are unchanged, and the flows have moved by "
                    + TransportState.amount(most.getAsDouble()) + " since the costs were found.");
        }
    }

    private List<String> changedParts(Map<String, String> before, Map<String, String> now, Runs.Run run) {
        return Stream.concat(now.keySet().stream(), before.keySet().stream())
                .distinct()
                .filter(part -> !Objects.equals(before.get(part), now.get(part)))
                .map(part -> Optional.ofNullable(run.files().get(part))
                        .map(file -> problems.place(file).file())
                        .orElse(now.containsKey(part) ? part : part + " (gone)"))
                .toList();
    }

    /** The L2S beside costs that came with the project has the flows that they were made for. */
    private void checkByHand(String code, String costs, boolean later) {
        Optional<SortedMap<Integer, FlowSketch>> before = project.file(code, "L2S")
                .flatMap(file -> problems.attempt(() -> sketches(InputFile.of(file, problems))));
        Optional<FlowMove> move = before.flatMap(flows -> move(code, flows));
        List<String> followers = later ? followers(code) : List.of();
        String effect = followers.isEmpty() ? "" : " The forecast of " + Problems.listed(followers) + " rests on them.";
        String remedy = " Run mvn lcal:transport, or run Tranus's transport model on " + code
                + " again and copy its C1S and L2S into the sources.";
        move.filter(own -> own.size() > BY_HAND)
                .ifPresent(own -> doubts.add("The flows of " + code + " have moved " + own.inWords()
                        + " from those in the project's L2S, so " + costs + " may no longer hold." + effect + remedy));
        if (before.isEmpty() && !followers.isEmpty()) {
            doubts.add("Without an L2S of " + code + ", nothing shows for which flows " + costs + " were made." + effect
                    + remedy);
        }
        sources.add(new TransportState.Source(
                code, "A file of the project", move.map(FlowMove::size).orElse(Double.NaN)));
    }

    private List<String> followers(String code) {
        return project.study().later().stream()
                .filter(entry -> entry.previous().equals(code))
                .map(Study.Entry::code)
                .toList();
    }

    /** Nothing for a scenario without a forecast. The flows are read from the project that this build has written. */
    private Optional<FlowMove> move(String code, SortedMap<Integer, FlowSketch> before) {
        context.useOutputsOf(CalibrateGoal.STAGE);
        if (!code.equals(project.study().scenario())) {
            context.useOutputsOf(ForecastGoal.CENTRAL);
            if (context.get(ForecastGoal.CENTRAL).optional().stream()
                    .flatMap(result -> result.forecasts().solved().stream())
                    .noneMatch(solved -> solved.code().equals(code))) {
                return Optional.empty();
            }
        }
        Path file = Layout.of(context)
                .output(CalibrateGoal.FOLDER)
                .resolve(project.study().at(code).scenarioFile("L2S"));
        return FlowMove.between(before, sketches(Layout.of(context).written(file)), project.scenario());
    }

    private SortedMap<Integer, FlowSketch> sketches(InputFile l2s) {
        return FlowSketch.of(project.scenario(), n -> L2sReader.read(l2s, project.scenario(), n));
    }
}
