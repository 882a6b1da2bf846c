package org.lcal.engine.io.packed;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a file, and of the part of it that follows a {@code #}: a sheet, a layer or an archive's entry.
 *
 * @param part empty if none is chosen
 */
public record FileName(String file, String part) {
    public static final Set<String> ARCHIVES = Set.of("zip", "gz");
    public static final Set<String> WORKBOOKS = Set.of("xlsx", "xlsm");

    /** The files that hold features with outlines. */
    public static final Set<String> LAYERS = Set.of("shp", "gpkg", "geojson", "topojson", "json");

    /** Any other file may have the sign in its name. */
    private static final Pattern WITH_PART = Pattern.compile("(?i)\\.(zip|gz|xlsx|xlsm|gpkg|geojson|topojson|json)#");

    public static FileName of(String name) {
        Matcher mark = WITH_PART.matcher(name);
        return mark.find()
                ? new FileName(
                        name.substring(0, mark.end() - 1),
                        name.substring(mark.end()).strip())
                : new FileName(name, "");
    }

    /** In lower case, without the dot. */
    public String extension() {
        return file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** The name without its last ending. */
    public String stem() {
        return file.substring(0, Math.max(0, file.lastIndexOf('.')));
    }

    public boolean isArchive() {
        return ARCHIVES.contains(extension());
    }

    /** Whether the file is a table of attributes, or has one. */
    public boolean hasAttributes() {
        return LAYERS.contains(extension()) || extension().equals("dbf");
    }

    /** Whether a table must first be got out of the file. */
    public boolean holdsTable() {
        return isArchive() || WORKBOOKS.contains(extension()) || hasAttributes();
    }

    @Override
    public String toString() {
        return part.isEmpty() ? file : file + "#" + part;
    }
}
