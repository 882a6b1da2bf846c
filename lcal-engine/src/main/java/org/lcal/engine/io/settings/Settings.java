package org.lcal.engine.io.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.io.yaml.YamlFile;
import org.lcal.engine.synthesis.SynthesisOptions;

/** All of calibration.yaml, with defaults for what it leaves out. Sectors and zones are not yet looked up. */
public record Settings(
        Optional<String> scenario,
        CalibrateSettings calibrate,
        EstimateSettings estimate,
        SearchSettings search,
        SynthesisOptions synthesize,
        PruneSettings prune,
        GateSettings gate,
        BaselineSettings baseline,
        OutlineSettings outlines,
        ForecastSettings forecast,
        RealismSettings realism,
        Optional<YearSource> thirdYear,
        TransportSettings transport) {
    /** The settings whose absence switches a check off. */
    private static final Pattern CHECKS =
            Pattern.compile("(gate|baseline|realism)\\..*|prune\\.mainArtifact|secondYear|thirdYear");

    /** Reads the text of the file, which may be empty, or fails with all its problems. */
    public static Settings read(String text, Place place, Problems problems) {
        Settings settings = YamlFile.read(text, place, problems, CHECKS.asMatchPredicate(), top -> read(top, problems));
        problems.stopOnErrors();
        return settings;
    }

    private static Settings read(Mapping top, Problems problems) {
        Settings settings = new Settings(
                top.get("scenario").text(),
                CalibrateSettings.read(top.get("calibrate").mapping()),
                EstimateSettings.read(top.get("estimate").mapping()),
                SearchSettings.read(top),
                SynthesizeSettings.read(top.get("synthesize").mapping()),
                PruneSettings.read(top.get("prune").mapping()),
                GateSettings.read(top.get("gate").mapping()),
                BaselineSettings.read(top.get("baseline").mapping()),
                OutlineSettings.read(top.get("outlines").mapping()),
                ForecastSettings.read(top),
                RealismSettings.read(top),
                YearSource.read(top.get("thirdYear")),
                TransportSettings.read(top));
        if (settings.thirdYear().isPresent() && settings.secondYear().isEmpty()) {
            problems.error(
                    top.get("thirdYear").place(),
                    "There is a thirdYear but no secondYear, through which it is predicted.",
                    "Add secondYear. With one later year only, name that as secondYear, and set estimate.location.secondYear to false if no estimate is to see it.");
        }
        return settings;
    }

    /** The second year, under either of its keys. */
    public Optional<YearSource> secondYear() {
        return forecast.secondYear().or(prune::secondYear);
    }

    static int seed(Mapping section) {
        return section.get("seed").whole(0, Integer.MAX_VALUE).orElse(1);
    }

    /** The items of a list that can be read. */
    static <T> List<T> items(Value list, Function<Value, Optional<T>> reader) {
        return list.list().stream().flatMap(item -> reader.apply(item).stream()).toList();
    }

    /** The entries that can be read, of a mapping whose keys are sectors. */
    static <T> Map<Reference, T> bySector(Value mapping, Function<Value, Optional<T>> reader) {
        Map<Reference, T> entries = new LinkedHashMap<>();
        mapping.mapping()
                .entries()
                .forEach((key, value) -> reader.apply(value).ifPresent(own -> entries.put(key, own)));
        return entries;
    }

    /** Why a cell is treated apart, which must be said. */
    static Optional<String> reason(Mapping cell, String remedy) {
        Optional<String> reason = cell.get("reason").required().text().map(String::strip);
        reason.filter(String::isEmpty).ifPresent(empty -> cell.get("reason").refuse("is empty", remedy));
        return reason;
    }
}
