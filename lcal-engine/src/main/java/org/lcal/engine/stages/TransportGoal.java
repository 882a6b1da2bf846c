package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.lcal.engine.build.Abandoned;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Failure;
import org.lcal.engine.build.FolderLock;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.TransportSettings;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.report.data.DataFiles;
import org.lcal.engine.transport.AgreedDraft;
import org.lcal.engine.transport.CommandModel;
import org.lcal.engine.transport.CostGap;
import org.lcal.engine.transport.CostUnits;
import org.lcal.engine.transport.Launcher;
import org.lcal.engine.transport.Loop;
import org.lcal.engine.transport.Programs;
import org.lcal.engine.transport.Rebasing;
import org.lcal.engine.transport.Runs;
import org.lcal.engine.transport.Start;
import org.lcal.engine.transport.TransportModel;
import org.lcal.engine.transport.TransportTables;
import org.lcal.engine.transport.TranusModel;
import org.lcal.engine.transport.Workplace;
import org.lcal.engine.wording.DisplayText;

/** Runs land use and the modeller's transport model in turn until they agree, and puts the costs into the sources. */
public final class TransportGoal {
    private static final String FOLDER = "transport";
    private static final String ROUNDS = FOLDER + "/rounds.csv";
    private static final int SHOWN = 10;

    private final Options options;
    private final Layout layout;
    private final Programs programs = Programs.onPath();
    private final Console console;
    private final List<Double> gaps = new ArrayList<>();
    private final StringBuilder table = new StringBuilder(TransportTables.ROUNDS_HEADER);

    public TransportGoal(Options options, Log log) {
        this.options = options;
        layout = options.layout();
        console = new Console(options, log, false, stage -> OptionalDouble.empty());
    }

    public void run() throws IOException {
        new FolderLock(layout.cache(), console::info).hold(disturbed -> {
            Path scratch = layout.cache().resolve(FOLDER);
            Folders.delete(scratch);
            try (Workers workers = new Workers(options.threads())) {
                run(new TransportRounds(options, scratch, workers, console), workers);
            } catch (Abandoned e) {
                throw TransportRounds.changed(String.valueOf(e.getMessage()));
            } finally {
                Folders.delete(scratch);
            }
            return true;
        });
    }

    private void run(TransportRounds landUse, Workers workers) throws IOException {
        Context context = landUse.context();
        TransportSettings settings = context.get(SettingsFile.TRANSPORT);
        Workplace place = prepare(context, settings, workers);
        TranusProject own = place.project();
        AgreedDraft draft = new AgreedDraft(place, TransportSources.folder(context));
        TransportModel model = connect(place, settings, context);
        console.info("The transport model is " + model.name() + ".");

        place.runs().all().forEach(run -> run.loss().ifPresent(console::warn));
        model.prepare();

        Map<String, Supplier<Map<Integer, Costs>>> after = new HashMap<>();
        own.study().later().stream()
                .flatMap(entry -> place.runs().of(entry.code()).stream())
                .forEach(run -> after.put(run.code(), () -> draft.costs(run.code())));
        Start start = Start.choose(own.scenario(), draft.earlierCosts(), model);
        console.info("The loop starts from " + start.words() + ".");
        Equilibrium base = new Loop(model, place.runs().base(), settings)
                .settle(
                        own.scenario(),
                        start.costs(),
                        costs -> landUse.calibrate(Rebasing.of(own, costs, after)),
                        (round, state, gap, ours, theirs) -> tell(round, state, gap, ours, theirs, workers));
        console.info("Land use and transport agree after " + DisplayText.count(gaps.size(), "round")
                + ": no cost changes by " + Numbers.percent(settings.tolerance()) + ". Rounds: "
                + console.shown(ROUNDS));
        Problems units = Reading.problems(context);
        CostUnits.check(own.scenario(), base.scenario().costs(), new Place(Layout.TRANSPORT, 0), units);
        units.warnings().forEach(warning -> console.warn(warning.toString()));
        draft.add(place.runs().base(), base, base.scenario().costs());
        new LaterTransport(landUse.context(), base, console).run(place.runs(), model, draft);

        landUse.requireSourcesUnchanged();
        if (draft.commit(
                TransportSources.checksumOfCosts(own.scenario(), workers),
                gaps,
                layout.kept().resolve(FOLDER))) {
            layout.dropVerdicts();
            console.info(
                    "Wrote the agreed costs to " + Layout.TRANSPORT + ". Commit the folder: builds now use these costs"
                            + (own.scenario().hasCosts() ? ", and the model's own stay as they are." : "."));
            console.info("Next: mvn verify.");
        } else {
            console.info("The agreed costs in " + Layout.TRANSPORT + " are up to date.");
        }
    }

    /** Fails for all that can be known before any program runs. */
    private Workplace prepare(Context context, TransportSettings settings, Workers workers) throws IOException {
        if (context.get(SettingsFile.CALIBRATE).landOnly()) {
            throw new Failure(
                    "There are no flows to give a transport model, since only land is calibrated. Remove calibrate.landOnly from "
                            + Layout.SETTINGS + ": this goal makes the first costs itself.");
        }
        Problems problems = Reading.problems(context);
        TranusProject own = context.get(Sources.OWN).into(problems);
        if (own.scenario().transportable().length == 0) {
            throw new Failure("There are no flows to give a transport model, since no sector is transportable.");
        }
        Runs runs = context.get(TransportSources.RUNS).into(problems);
        problems.stopOnErrors();
        runs.requireNetworks(Sources.folder(context, problems), problems);
        problems.stopOnErrors();
        console.warnOnce(problems.warnings().stream().map(Object::toString).toList(), SHOWN);
        // So that an edit of a network is seen while the loop runs.
        runs.all().forEach(run -> run.files().values().forEach(context::open));
        for (LaterScenario later : own.later()) {
            String code = later.entry().code();
            if (runs.of(code).isPresent() && !later.problems().isEmpty()) {
                throw LaterTransport.noForecast(code, later.problems().get(0).toString());
            }
        }
        return new Workplace(
                own,
                runs,
                layout.project(),
                layout.output(FOLDER),
                layout.cache().resolve("paths"),
                new Launcher(layout.output(FOLDER + "/logs"), settings.timeout(), layout::shown, console::info),
                workers,
                line -> console.warnOnce(List.of(line), 1));
    }

    /** The files of the last loop stay until the programs have been found. */
    private TransportModel connect(Workplace place, TransportSettings settings, Context context) throws IOException {
        if (settings.usesTranus()) {
            Map<String, Path> found = programs.tranus(options.tranus());
            clear(place);
            return new TranusModel(place, found, Options.date(context));
        }
        Path program = programs.command(settings.command().get(0), layout.project());
        clear(place);
        List<Label> zones = place.project().scenario().zoning().zones();
        if (settings.format() == TransportSettings.Format.OMX && zones.stream().anyMatch(Label::hasOwnCode)) {
            Folders.writeText(place.folder().resolve("zone-numbers.csv"), DataFiles.zoneNumbers(zones));
        }
        return new CommandModel(place, settings, program);
    }

    private void clear(Workplace place) throws IOException {
        Folders.delete(place.folder());
        Folders.writeText(layout.output(ROUNDS), table.toString());
    }

    private void tell(int round, Equilibrium state, CostGap gap, double ours, double theirs, Workers workers)
            throws IOException {
        double mean = Trips.meanDisutility(Trips.of(state, workers));
        gaps.add(gap.size());
        table.append(TransportTables.round(round, mean, gap, state.scenario()));
        Folders.writeText(layout.output(ROUNDS), table.toString());
        console.info("Round " + round + ": gap " + Numbers.percent(gap.size()) + ", mean disutility "
                + DisplayText.number(mean)
                + " (land use " + DisplayText.fixed(ours, 2) + " s, transport " + DisplayText.fixed(theirs, 2) + " s)."
                + (gap.size() > 0 ? " The largest change is in " + gap.where(state.scenario()) + "." : ""));
    }
}
