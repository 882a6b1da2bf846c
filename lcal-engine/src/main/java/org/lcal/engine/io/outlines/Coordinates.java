package org.lcal.engine.io.outlines;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lcal.engine.io.layers.Shape;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.numerics.Numbers;

/**
 * What the numbers in a file of outlines mean.
 *
 * @param words for the modeller, to follow "The coordinates are"
 * @param unit its length in metres, or NaN for longitude and latitude
 * @param toDegrees gives longitude and latitude; nothing for a plane that is taken as true to scale
 */
record Coordinates(String words, double unit, Optional<UnaryOperator<Position>> toDegrees) {
    private static final Pattern CODE = Pattern.compile("(?i)(EPSG|ESRI)(?:[:/][\\d.]{0,10})?[:/](\\d{1,9})$");
    private static final Pattern DEGREES = Pattern.compile("(?i)(CRS:?84|CRS:?83|\\D4326)$");

    /** Projections for one country or city, which keep the scale there to a few parts in a thousand. */
    private static final Pattern LOCAL_METHODS = Pattern.compile(
            "transversemercator|obliquemercator|obliquecylindrical|skew|krovak|cassini|newzealand|laborde");

    private static final String REMEDY = "Under fromOutlines, give the coordinate system, as in crs: EPSG:27700,"
            + " or else the units: degrees, or metres, kilometres, feet or miles of a map that is true to scale.";

    /** A stated system wins over the file's. Units alone must agree with the file's, which knows more. */
    static Coordinates of(ZoneOutlines outlines, Optional<String> crs, Optional<Units> units, Place named) {
        Place file = outlines.file.place();
        Optional<Coordinates> system = crs.isPresent()
                ? Optional.of(parse(crs.get(), "model.yaml")
                        .orElseThrow(() -> new BadInput(
                                named, "The coordinate system " + Problems.quote(crs.get()) + " is unknown.", REMEDY)))
                : outlines.crs.flatMap(text -> parse(text, "the file"));
        if (system.isPresent()
                && units.isPresent()
                && !units.get().is(system.get().unit())) {
            throw new BadInput(
                    named,
                    "The units differ from those of the coordinates, which are "
                            + system.get().words() + ".",
                    "Remove units. If the file is wrong about its coordinates, give the right system with crs.");
        }
        boolean small = outlines.shapes.values().stream()
                .flatMap(List::stream)
                .flatMap(Shape::paths)
                .allMatch(Coordinates::couldBeDegrees);
        Coordinates chosen = system.or(() -> units.map(Coordinates::stated))
                .or(() -> outlines.usuallyDegrees && outlines.crs.isEmpty() && small
                        ? Optional.of(angles("as this format has them unless the file says otherwise", 1))
                        : Optional.empty())
                .orElseThrow(() -> new BadInput(
                        file,
                        outlines.crs
                                        .map(text -> "The file's coordinate system, " + Problems.quote(text)
                                                + ", is unknown")
                                        .orElse("The file does not say what its coordinates are measured in")
                                + (small ? ". They look like degrees." : ". They are too large to be degrees."),
                        REMEDY));
        // A region that lies within 180 metres of a system's origin is none.
        if (Double.isNaN(chosen.unit()) ? !small : small && chosen.unit() <= 1) {
            throw new BadInput(
                    file,
                    "The coordinates are said to be " + chosen.words() + ", but they "
                            + (small ? "look like degrees." : "are too large for that."),
                    REMEDY);
        }
        return chosen;
    }

    private static boolean couldBeDegrees(double[] path) {
        return IntStream.range(0, path.length / 2)
                .allMatch(k -> path[2 * k] >= -181 && path[2 * k] <= 361 && Math.abs(path[2 * k + 1]) <= 90.001);
    }

    private static Coordinates stated(Units units) {
        return units == Units.DEGREES
                ? angles("as model.yaml says", 1)
                : new Coordinates(
                        "in " + Units.describe(units.metres)
                                + ", as model.yaml says, on a map that is taken as true to scale",
                        units.metres,
                        Optional.empty());
    }

    private static Coordinates angles(String reason, double degreesPerUnit) {
        return new Coordinates(
                "degrees of longitude and latitude, " + reason,
                Double.NaN,
                Optional.of(given -> new Position(given.x() * degreesPerUnit, given.y() * degreesPerUnit)));
    }

    private static Optional<Coordinates> parse(String text, String author) {
        String says = "as " + author + " says";
        Optional<Wkt> wkt = Wkt.parse(text);
        if (wkt.isPresent()) {
            return fromWkt(
                    wkt.get().word().matches("COMPD_CS|COMPOUNDCRS")
                                    && !wkt.get().parts().isEmpty()
                            ? wkt.get().parts().get(0)
                            : wkt.get(),
                    says);
        }
        String name = text.strip().matches("\\d{1,9}") ? "EPSG:" + text.strip() : text.strip();
        Matcher code = CODE.matcher(name);
        if (DEGREES.matcher(name).find()) {
            return Optional.of(angles(says, 1));
        }
        return Optional.ofNullable(code.find() ? code.group(1).toUpperCase(Locale.ROOT) + ":" + code.group(2) : null)
                .flatMap(own -> Projections.withCode(own).map(found -> projected(found, own, says)));
    }

    private static Optional<Coordinates> fromWkt(Wkt wkt, String says) {
        double unit = wkt.unit();
        if (!(unit > 0 && Double.isFinite(Math.toDegrees(unit)))) {
            return Optional.empty();
        }
        if (wkt.word().matches("GEOGCS|GEOGCRS")) {
            return Optional.of(angles(says, Numbers.cut(Math.toDegrees(unit), 6)));
        }
        if (!wkt.word().matches("PROJCS|PROJCRS|LOCAL_CS|ENGCRS")) {
            return Optional.empty();
        }
        String name = Problems.quote(wkt.text(0));
        return Projections.of(wkt)
                .or(() -> wkt.code().flatMap(Projections::withCode))
                .map(found -> projected(found, name, says))
                .or(() -> Optional.of(new Coordinates(
                                "in " + Units.describe(unit) + " of " + name + ", " + says
                                        + ", on a local grid that is taken as true to scale",
                                unit,
                                Optional.empty()))
                        .filter(plane -> isLocalGrid(wkt)));
    }

    private static boolean isLocalGrid(Wkt wkt) {
        return !wkt.word().startsWith("PROJ")
                || wkt.part("PROJECTION")
                        .filter(method -> LOCAL_METHODS.matcher(method.key()).find())
                        .isPresent();
    }

    private static Coordinates projected(Projections projection, String name, String says) {
        return Double.isNaN(projection.unit())
                ? angles(says, 1)
                : new Coordinates(
                        "in " + Units.describe(projection.unit()) + " of " + name + ", " + says,
                        projection.unit(),
                        Optional.of(projection::inverse));
    }
}
