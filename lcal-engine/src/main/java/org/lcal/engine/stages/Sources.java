package org.lcal.engine.stages;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.io.builders.OtherYears;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.YearSource;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tables.EstimationTables;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.chapters.Maps;
import org.lcal.engine.review.InputRecord;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.Observed;

/** The stages that read a project's data. Each runs only when something needs it. */
final class Sources {
    /** The scenario as the modeller gave it. It lacks costs if only land is calibrated, and may if a transport model finds them. */
    static final Stage<Reading<TranusProject>> OWN = Reading.stage(Sources::readProject);

    /** The same with the costs that are in use. */
    static final Stage<Reading<TranusProject>> PROJECT = Reading.stage(TransportSources::project);

    private static final Stage<Reading<Optional<LaterSource>>> SECOND_SOURCE =
            Reading.stage((context, problems) -> readLater(Observed.SECOND, context, problems));

    private static final Stage<Reading<Optional<LaterSource>>> THIRD_SOURCE =
            Reading.stage((context, problems) -> readLater(Observed.THIRD, context, problems));

    /** The later observed years that the settings name, in their order. No estimate may depend on this, since it has the third. */
    static final Stage<Reading<List<LaterSource>>> LATER_YEARS =
            Reading.stage((context, problems) -> Stream.of(SECOND_SOURCE, THIRD_SOURCE)
                    .flatMap(source -> context.get(source).into(problems).stream())
                    .toList());

    /** Another year's data for the scenario's zones and sectors, if the settings name any. */
    static final Stage<Reading<Optional<SecondYear>>> SECOND_YEAR = arranged(SECOND_SOURCE);

    /** The same for the year after that, which is for testing alone. */
    static final Stage<Reading<Optional<SecondYear>>> THIRD_YEAR = arranged(THIRD_SOURCE);

    static final Stage<Reading<Maps>> OUTLINES = Reading.stage(MapOutlines::read);

    static final Stage<Reading<HousingTables>> TABLES = Reading.stage((context, problems) ->
            EstimationTables.read(tables(context, problems), project(context).scenario(), problems));

    /** The evidence on location, if that is to be estimated. */
    static final Stage<Reading<Optional<LocationData>>> LOCATION = Reading.stage(Sources::readLocation);

    /** The order of the zones in the accepted lock, which format 1 records. */
    static final Stage<Optional<String>> ACCEPTED_ORDER = Stage.remade(
            "accepted-order",
            context -> Reading.problems(context)
                    .attempt(() -> Lock.read(file(Layout.LOCK, context, Reading.problems(context))))
                    .filter(lock -> lock.format() == 1)
                    .flatMap(lock -> Optional.ofNullable(lock.entries().get(InputRecord.ZONES))));

    /**
     * A later observed year as it was read, with its zones in its own order.
     *
     * @param name "second year" or "third year"
     */
    record LaterSource(String name, Path folder, TranusProject project) {}

    private Sources() {}

    static TranusProject project(Context context) {
        return context.get(PROJECT).value();
    }

    static Optional<SecondYear> secondYear(Context context) {
        return context.get(SECOND_YEAR).value();
    }

    static InputFile file(String name, Context context, Problems problems) {
        return InputFile.of(path(name, context), problems);
    }

    /** Of a name in the settings. */
    static Path path(String name, Context context) {
        try {
            return Layout.of(context).source(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new BadInput(
                    new Place(Layout.SETTINGS, 0), Problems.quote(name) + " is no file name.", "Correct it.");
        }
    }

    /** The folder that holds the scenario. */
    static Path folder(Context context, Problems problems) {
        Layout layout = Layout.of(context);
        Path model = layout.source(Layout.MODEL);
        Path tranus = layout.source(Layout.TRANUS);
        if (context.isFolder(model) == context.isFolder(tranus)) {
            throw context.isFolder(model)
                    ? new BadInput(
                            problems.place(model),
                            "The project has " + Layout.TRANUS + " as well.",
                            "Keep only one of the two.")
                    : new BadInput(
                            problems.place(tranus),
                            "The folder does not exist, nor does " + Layout.MODEL + ".",
                            "Copy the contents of a Tranus project folder there.");
        }
        return context.isFolder(model) ? model : tranus;
    }

    private static TranusProject readProject(Context context, Problems problems) {
        TranusProject project = read(
                folder(context, problems), context.get(SettingsFile.SCENARIO).orElse(null), context, problems);
        // Every written project copies these.
        project.others().values().forEach(context::open);
        return project;
    }

    private static Optional<YearSource> named(Observed year, Context context) {
        return context.get(year == Observed.SECOND ? SettingsFile.SECOND_YEAR : SettingsFile.THIRD_YEAR);
    }

    /** The folder that holds a later year, which may be the scenario's own. */
    static Optional<Path> folder(Observed year, Context context) {
        return named(year, context)
                .map(later -> later.folder()
                        .map(name -> path(name, context))
                        .orElseGet(() -> folder(context, Reading.problems(context))));
    }

    private static Optional<LaterSource> readLater(Observed year, Context context, Problems problems) {
        Optional<Reference> sameModel = named(year, context).flatMap(YearSource::year);
        return folder(year, context).map(folder -> {
            if (!context.isFolder(folder)) {
                throw new BadInput(
                        problems.place(folder),
                        "There is no such folder for the " + year + ".",
                        "Set " + year.key()
                                + " to the folder of a model source or a Tranus project, as seen from the pom."
                                + " For another year of the same model, write " + year.key() + ": {year: ...}.");
            }
            return new LaterSource(
                    year.toString(),
                    folder,
                    sameModel
                            .map(own -> readYear(folder, own, context, problems))
                            .orElseGet(() -> read(folder, null, context, problems)));
        });
    }

    private static TranusProject readYear(Path folder, Reference year, Context context, Problems problems) {
        // A section of the settings is kept while it only moves, so its line may be an old one.
        Reference named = new Reference(year.text(), year.place().at(0));
        if (!isModel(folder, context, problems)) {
            throw new BadInput(
                    named.place(),
                    "The scenario is a Tranus project, which holds one observed year.",
                    "In place of {year: ...}, name the folder that has the later year.");
        }
        return ModelReader.readYear(folder, named, project(context).scenario(), options(null, context), problems);
    }

    private static Stage<Reading<Optional<SecondYear>>> arranged(Stage<Reading<Optional<LaterSource>>> source) {
        return Reading.stage((context, problems) -> context.get(source)
                .into(problems)
                .map(later -> OtherYears.arranged(
                        later.project().scenario(), project(context).scenario(), problems.place(later.folder())))
                .map(year -> TransportSources.inKeeping(year, context))
                .map(year -> new SecondYear(context.get(SettingsFile.CALIBRATE).landOnly() ? year.landOnly() : year)));
    }

    private static TranusProject read(Path folder, @Nullable String scenario, Context context, Problems problems) {
        ReadOptions options = options(scenario, context);
        return isModel(folder, context, problems)
                ? ModelReader.read(folder, options, problems)
                : ProjectReader.read(folder, options, problems);
    }

    private static boolean isModel(Path folder, Context context, Problems problems) {
        return folder.equals(Layout.of(context).source(Layout.MODEL)) || ModelReader.isModel(folder, problems);
    }

    private static ReadOptions options(@Nullable String scenario, Context context) {
        boolean withCosts = !context.get(SettingsFile.CALIBRATE).landOnly();
        return new ReadOptions(
                scenario,
                !withCosts
                        ? ReadOptions.Need.NONE
                        : TransportSources.suppliesCosts(context) ? ReadOptions.Need.IF_GIVEN : ReadOptions.Need.ALL,
                context.workers(),
                withCosts ? Memory::require : sized -> {},
                zoning -> context.get(ACCEPTED_ORDER).map(InputRecord.zonesInOrder(zoning)::equals),
                () -> MapOutlines.named(context));
    }

    static Map<HousingTables.Table, InputFile> tables(Context context, Problems problems) {
        Map<HousingTables.Table, InputFile> files = new EnumMap<>(HousingTables.Table.class);
        context.get(SettingsFile.ESTIMATE)
                .files()
                .forEach((table, name) -> files.put(table, file(name, context, problems)));
        return files;
    }

    private static Optional<LocationData> readLocation(Context context, Problems problems) {
        Scenario given = context.get(Models.GIVEN);
        return context.get(SettingsFile.ESTIMATE)
                .location()
                .map(location -> location.resolve(
                        given,
                        name -> file(name, context, problems),
                        secondYear(context),
                        Models.statedExponents(context),
                        problems));
    }
}
