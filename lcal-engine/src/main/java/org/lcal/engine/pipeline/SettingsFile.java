package org.lcal.engine.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.stages.Layout;

/** Makes sure that settings are not ignored because of their file's name or place. */
final class SettingsFile {
    private static final Pattern NAME = Pattern.compile("\\s*\\.?([^.]+?)\\s*(\\.(ya?ml|txt|json|yam|yalm))+\\s*");
    private static final List<String> FOLDERS = List.of("", "src", "src/main", Layout.MODEL, Layout.TRANUS);

    /** How many letters of "calibration" a slip of the fingers changes. */
    private static final int SLIP = 2;

    private SettingsFile() {}

    static void refuseStrays(Layout layout, Problems problems) {
        Path proper = layout.source(Layout.SETTINGS);
        for (String folder : FOLDERS) {
            String[] names =
                    Objects.requireNonNullElse(layout.source(folder).toFile().list(), new String[0]);
            Arrays.sort(names);
            for (String name : names) {
                Path file = layout.source(folder).resolve(name);
                Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT));
                if (parts.matches()
                        && name.toLowerCase(Locale.ROOT).contains(".y")
                        && !problems.place(file).file().equals(Layout.SETTINGS)
                        && Reference.distance(parts.group(1), "calibration") <= SLIP) {
                    String what = "Settings are not read from this name or folder.";
                    if (Files.exists(proper)) {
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
