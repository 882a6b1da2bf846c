package org.lcal.engine.io.outlines;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.LongLatProjection;
import org.locationtech.proj4j.proj.MercatorProjection;
import org.locationtech.proj4j.proj.Projection;

/** Undoes map projections with Proj4J. Datums are passed over, since they move all zones alike. */
final class Projections {
    /** Proj4J's names for the methods of well-known text, in Esri's and in GDAL's spelling. */
    private static final Map<String, String> METHODS = Map.ofEntries(
            Map.entry("transversemercator", "tmerc"),
            Map.entry("gausskruger", "tmerc"),
            Map.entry("lambertconformalconic", "lcc"),
            Map.entry("lambertconformalconic1sp", "lcc"),
            Map.entry("lambertconformalconic2sp", "lcc"),
            Map.entry("albers", "aea"),
            Map.entry("albersconicequalarea", "aea"),
            Map.entry("lambertazimuthalequalarea", "laea"),
            Map.entry("mercator", "merc"),
            Map.entry("mercator1sp", "merc"),
            Map.entry("mercator2sp", "merc"),
            Map.entry("doublestereographic", "sterea"),
            Map.entry("obliquestereographic", "sterea"),
            Map.entry("polyconic", "poly"),
            Map.entry("mollweide", "moll"),
            Map.entry("sinusoidal", "sinu"));

    private static final Map<String, String> ANGLES = Map.of(
            "centralmeridian", "lon_0",
            "longitudeofcenter", "lon_0",
            "latitudeoforigin", "lat_0",
            "latitudeofcenter", "lat_0",
            "standardparallel1", "lat_1",
            "standardparallel2", "lat_2");
    private static final Map<String, String> LENGTHS = Map.of("falseeasting", "x_0", "falsenorthing", "y_0");

    private static final String WEB_MERCATOR = "EPSG:3857";
    private static final Set<String> WEB_MERCATOR_CODES = Set.of("900913", "3785", "102100", "102113");
    private static final Pattern WEB_MERCATOR_NAMES = Pattern.compile("auxiliarysphere|pseudomercator|webmercator");

    /** Old French systems, whose angles Proj4J's list takes for degrees. */
    private static final Pattern IN_GRADS = Pattern.compile("EPSG:(4807|4810|4811|4816|4821|4901|4902)");

    /** In metres. A position that does not come back to this is outside what the projection covers. */
    private static final double ROUND_TRIP = 10;

    private final Projection projection;

    private Projections(Projection projection) {
        this.projection = projection;
    }

    /** @param code such as EPSG:27700 */
    static Optional<Projections> withCode(String code) {
        String known = WEB_MERCATOR_CODES.contains(code.substring(code.indexOf(':') + 1)) ? WEB_MERCATOR : code;
        return known.matches("(?i)(EPSG|ESRI):\\d{1,9}")
                        && !IN_GRADS.matcher(known).matches()
                ? made(() -> new CRSFactory().createFromName(known).getProjection())
                : Optional.empty();
    }

    /** Nothing unless the method and each of its parameters are known. */
    static Optional<Projections> of(Wkt projected) {
        String method = projected.part("PROJECTION").map(Wkt::key).orElse("");
        if (WEB_MERCATOR_NAMES.matcher(projected.key() + method).find()) {
            return withCode(WEB_MERCATOR);
        }
        Optional<Wkt> geographic = projected.part("GEOGCS");
        Optional<Wkt> ellipsoid = geographic.flatMap(own -> own.part("DATUM")).flatMap(own -> own.part("SPHEROID"));
        String name = METHODS.get(method);
        if (name == null || ellipsoid.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Double> values = new TreeMap<>();
        for (Wkt parameter : projected.parts()) {
            String key = parameter.word().equals("PARAMETER") ? parameter.key() : "";
            if (ANGLES.containsKey(key)) {
                values.put(
                        ANGLES.get(key),
                        Math.toDegrees(parameter.number(1) * geographic.get().unit()));
            } else if (LENGTHS.containsKey(key)) {
                values.put(LENGTHS.get(key), parameter.number(1) * projected.unit());
            } else if (key.equals("scalefactor")) {
                values.put("k_0", parameter.number(1));
            } else if (!key.isEmpty()) {
                return Optional.empty();
            }
        }
        double axis = ellipsoid.get().number(1);
        double flattening =
                ellipsoid.get().number(2) == 0 ? 0 : 1 / ellipsoid.get().number(2);
        if (name.equals("lcc")) {
            values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
            values.putIfAbsent("lat_2", values.get("lat_1"));
        } else if (name.equals("merc") && values.containsKey("lat_1")) {
            values.put("lat_ts", values.remove("lat_1"));
        }
        values.putAll(Map.of("a", axis, "b", axis * (1 - flattening), "to_meter", projected.unit()));
        // Proj4J brings a longitude into range one turn at a time, which for a huge one never ends.
        if (!values.values().stream().allMatch(Double::isFinite) || Math.abs(values.getOrDefault("lon_0", 0.0)) > 360) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder("+proj=" + name);
        values.forEach((key, value) ->
                text.append(" +" + key + "=" + BigDecimal.valueOf(value).toPlainString()));
        return made(
                () -> new CRSFactory().createFromParameters("", text.toString()).getProjection());
    }

    /** Proj4J passes over the latitude at which a Mercator projection is true to scale. */
    private static Projection scaled(Projection projection) {
        double latitude = projection.getTrueScaleLatitude();
        if (projection instanceof MercatorProjection && latitude != 0) {
            double sine = StrictMath.sin(latitude);
            projection.setScaleFactor(StrictMath.cos(latitude)
                    / Math.sqrt(1 - projection.getEllipsoid().getEccentricitySquared() * sine * sine));
        }
        return projection;
    }

    private static Optional<Projections> made(Supplier<Projection> projection) {
        try {
            return Optional.of(new Projections(scaled(projection.get())));
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }

    /** The length of the unit in metres, or NaN for longitude and latitude. */
    double unit() {
        return projection instanceof LongLatProjection ? Double.NaN : 1 / projection.getFromMetres();
    }

    /** Longitude and latitude in degrees, or NaN. */
    Position inverse(Position given) {
        try {
            ProjCoordinate place = new ProjCoordinate(given.x(), given.y());
            projection.getAxisOrder().toENU(place);
            ProjCoordinate angles = projection.inverseProjectRadians(place, new ProjCoordinate());
            ProjCoordinate back = projection.projectRadians(angles, new ProjCoordinate());
            if ((Math.abs(back.x - place.x) + Math.abs(back.y - place.y)) * unit() < ROUND_TRIP) {
                return new Position(Math.toDegrees(angles.x), Math.toDegrees(angles.y));
            }
        } catch (RuntimeException e) {
            return new Position(Double.NaN, Double.NaN);
        }
        return new Position(Double.NaN, Double.NaN);
    }
}
