package org.lcal.engine.io.settings;

import java.util.Optional;
import org.lcal.engine.io.Place;
import org.lcal.engine.io.Problems;
import org.lcal.engine.io.yaml.YamlFile;

/** All of calibration.yaml, with defaults for what it leaves out. Sectors and zones are not yet looked up. */
public record Settings(
        Optional<String> scenario, CalibrateSettings calibrate, GateSettings gate, BaselineSettings baseline) {

    /** Reads the text of the file, which may be empty, or fails with all its problems. */
    public static Settings read(String text, Place place, Problems problems) {
        Settings settings = YamlFile.read(
                text,
                place,
                problems,
                top -> new Settings(
                        top.get("scenario").text(),
                        CalibrateSettings.read(top.get("calibrate").mapping()),
                        GateSettings.read(top.get("gate").mapping()),
                        BaselineSettings.read(top.get("baseline").mapping())));
        problems.stopOnErrors();
        return settings;
    }
}
