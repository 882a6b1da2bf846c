package org.lcal.engine.stages;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.BaselineSettings;
import org.lcal.engine.io.settings.CalibrateSettings;
import org.lcal.engine.io.settings.EstimateSettings;
import org.lcal.engine.io.settings.ForecastSettings;
import org.lcal.engine.io.settings.GateSettings;
import org.lcal.engine.io.settings.OutlineSettings;
import org.lcal.engine.io.settings.PruneSettings;
import org.lcal.engine.io.settings.RealismSettings;
import org.lcal.engine.io.settings.SearchSettings;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.io.settings.TransportSettings;
import org.lcal.engine.io.settings.YearSource;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.synthesis.SynthesisOptions;

/** calibration.yaml, with a stage for each section, so that an edit concerns only those who read that section. */
final class SettingsFile {
    /** With its comments, which the report shows. */
    static final Stage<Reading<String>> TEXT = Reading.stage(SettingsFile::text);

    static final Stage<Reading<Settings>> ALL = Reading.stage((context, problems) ->
            Settings.read(context.get(TEXT).into(problems), new Place(Layout.SETTINGS, 0), problems));

    static final Stage<Optional<String>> SCENARIO = section("scenario", Settings::scenario);
    static final Stage<Optional<YearSource>> SECOND_YEAR = section("secondYear", Settings::secondYear);
    static final Stage<Optional<YearSource>> THIRD_YEAR = section("thirdYear", Settings::thirdYear);
    static final Stage<CalibrateSettings> CALIBRATE = section("calibrate", Settings::calibrate);
    static final Stage<EstimateSettings> ESTIMATE = section("estimate", Settings::estimate);
    static final Stage<SearchSettings> SEARCH = section("sensitivity and tune", Settings::search);
    static final Stage<SynthesisOptions> SYNTHESIZE = section("synthesize", Settings::synthesize);
    static final Stage<PruneSettings> PRUNE = section("prune", Settings::prune);
    static final Stage<ForecastSettings> FORECAST = section("forecast", Settings::forecast);
    static final Stage<RealismSettings> REALISM = section("realism", Settings::realism);
    static final Stage<Boolean> REALISM_WANTED = section(
            "realism wanted",
            settings -> settings.realism().stated() || settings.gate().realistic());
    static final Stage<TransportSettings> TRANSPORT = section("transport", Settings::transport);
    static final Stage<GateSettings> GATE = section("gate", Settings::gate);
    static final Stage<BaselineSettings> BASELINE = section("baseline", Settings::baseline);
    static final Stage<OutlineSettings> OUTLINES = section("outlines", Settings::outlines);

    static final List<Stage<?>> SECTIONS = List.of(
            SCENARIO,
            SECOND_YEAR,
            THIRD_YEAR,
            CALIBRATE,
            ESTIMATE,
            SEARCH,
            SYNTHESIZE,
            PRUNE,
            FORECAST,
            REALISM,
            REALISM_WANTED,
            TRANSPORT,
            GATE,
            BASELINE,
            OUTLINES);

    private static final Pattern NAME = Pattern.compile("\\s*+\\.?([^.]++)(?:\\.(?:ya?ml|txt|json|yam|yalm))++\\s*");
    private static final List<String> FOLDERS = List.of("", "src", "src/main", Layout.MODEL, Layout.TRANUS);

    /** How many letters of "calibration" a slip of the fingers changes. */
    private static final int SLIP = 2;

    private SettingsFile() {}

    /** The line on which a setting stands matters to validation alone, which reads the whole file. */
    private static <T> Stage<T> section(String name, Function<Settings, T> part) {
        return Stage.fresh(
                        "settings " + name,
                        context -> part.apply(context.get(ALL).value()))
                .ignoring(Place.class);
    }

    private static String text(Context context, Problems problems) {
        refuseStrays(context, problems);
        InputFile file = Sources.file(Layout.SETTINGS, context, problems);
        return context.exists(file.path()) ? file.text().content().replace("\r\n", "\n") : "";
    }

    /** Makes sure that settings are not ignored because of their file's name or place. */
    private static void refuseStrays(Context context, Problems problems) {
        Layout layout = Layout.of(context);
        Path proper = layout.source(Layout.SETTINGS);
        for (String folder : FOLDERS) {
            for (String name : context.names(layout.source(folder), "(?i).*\\.y.*")) {
                Path file = layout.source(folder).resolve(name);
                Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT));
                if (parts.matches()
                        && !problems.place(file).file().equals(Layout.SETTINGS)
                        && Reference.distance(parts.group(1).strip(), "calibration") <= SLIP) {
                    String what = "Settings are not read from this name or folder.";
                    if (context.exists(proper)) {
                        problems.warn(
                                problems.place(file),
                                what,
                                "Keep only " + Layout.SETTINGS + ", spelt just so, beside the pom.");
                    } else {
                        throw new BadInput(
                                problems.place(file), what, "Rename it to " + Layout.SETTINGS + ", beside the pom.");
                    }
                }
            }
        }
    }
}
