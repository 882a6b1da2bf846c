package org.lcal.engine.io.layers;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.packed.Sizes;
import org.lcal.engine.io.problems.BadInput;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;

/** Reads a layer of a GeoPackage from a copy in memory, so that SQLite leaves no files beside the sources. */
final class GeoPackage {
    private static final String KIND = "a GeoPackage";
    private static final int HEADER = 100;

    /** The two bytes of the header that ask for a write-ahead log, which a copy in memory cannot have. */
    private static final int JOURNAL_MODE = 18;

    /** Views are left out, since their queries can run without end. */
    private static final String LAYERS = """
            SELECT c.table_name, c.data_type FROM gpkg_contents c JOIN sqlite_master m ON m.name = c.table_name COLLATE NOCASE
            WHERE m.type = 'table' AND m.rootpage > 0 AND c.data_type IN ('features', 'attributes') ORDER BY 1""";

    private static final String GEOMETRY = """
            SELECT g.column_name, s.organization, s.organization_coordsys_id, s.definition
            FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
            WHERE g.table_name = ? COLLATE NOCASE""";

    private final Content file;
    private final Connection database;
    private String geometry = "";
    private Optional<String> crs = Optional.empty();

    private GeoPackage(Content file, Connection database) {
        this.file = file;
        this.database = database;
    }

    /** @param forShapes whether a table without geometry is of no use */
    static Layer read(Content file, boolean forShapes) throws IOException {
        Optional<Content> log = file.beside().apply(file.name().file() + "-wal");
        if (log.isPresent() && log.get().head(1).length > 0) {
            throw new BadInput(
                    file.place(),
                    "The GeoPackage is open in another program, which has not yet written its latest changes into it.",
                    "Close it there, so that the file that ends in -wal goes.");
        }
        byte[] bytes = file.whole();
        if (bytes.length < HEADER) {
            throw file.damaged(KIND);
        }
        Arrays.fill(bytes, JOURNAL_MODE, JOURNAL_MODE + 2, (byte) 1);
        try (Connection database = connect(file)) {
            database.unwrap(SQLiteConnection.class).deserialize("main", bytes);
            return new GeoPackage(file, database).layer(forShapes);
        } catch (SQLException e) {
            throw file.damaged(KIND);
        }
    }

    private static Connection connect(Content file) {
        try {
            return new SQLiteConfig().createConnection("jdbc:sqlite::memory:");
        } catch (SQLException | LinkageError e) {
            throw new BadInput(
                    file.place(),
                    "SQLite, which reads GeoPackages, does not start on this computer.",
                    "Let Java write and run files in its temporary folder, or export the layer as GeoJSON.");
        }
    }

    private Layer layer(boolean forShapes) throws SQLException {
        List<List<@Nullable Object>> views =
                query("SELECT name FROM sqlite_master WHERE type = 'view' AND lower(name) IN"
                        + " ('gpkg_contents', 'gpkg_geometry_columns', 'gpkg_spatial_ref_sys')");
        if (!views.isEmpty()) {
            throw file.damaged(KIND);
        }
        Map<String, Boolean> hasShapes = new LinkedHashMap<>();
        query(LAYERS).forEach(row -> hasShapes.put(String.valueOf(row.get(0)), "features".equals(row.get(1))));
        // QGIS keeps its styles as a table of attributes.
        List<String> likely = hasShapes.keySet().stream()
                .filter(name -> forShapes ? hasShapes.getOrDefault(name, false) : !name.equals("layer_styles"))
                .toList();
        String table = file.choose("layer", file.name().part(), List.copyOf(hasShapes.keySet()), likely);
        if (hasShapes.getOrDefault(table, false)) {
            query(GEOMETRY, table).forEach(this::noteGeometry);
        }
        return features(table);
    }

    private void noteGeometry(List<@Nullable Object> row) {
        geometry = String.valueOf(row.get(0));
        String definition = Objects.toString(row.get(3), "");
        crs = "EPSG".equalsIgnoreCase(String.valueOf(row.get(1))) && !definition.contains("[")
                ? Optional.of("EPSG:" + row.get(2))
                : Optional.of(definition).filter(text -> text.contains("[") && !text.contains("Undefined"));
    }

    /** The primary key is a feature's own id, which is usually its row number. */
    private Layer features(String table) throws SQLException {
        List<String> columns = new ArrayList<>();
        String key = "NULL";
        for (List<@Nullable Object> column : query("SELECT name, pk FROM pragma_table_info(?)", table)) {
            String name = String.valueOf(column.get(0));
            if (Objects.equals(column.get(1), 1) && name.equalsIgnoreCase("fid")) {
                key = quoted(name);
            } else if (!name.equalsIgnoreCase(geometry)) {
                columns.add(name);
            }
        }
        String selected = Stream.concat(
                        Stream.of(key, geometry.isEmpty() ? "NULL" : quoted(geometry)),
                        columns.stream().map(GeoPackage::quoted))
                .collect(Collectors.joining(", "));
        List<Layer.Feature> features = new ArrayList<>();
        for (List<@Nullable Object> row : query("SELECT " + selected + " FROM " + quoted(table))) {
            Object blob = row.get(1);
            List<@Nullable Object> values = row.subList(2, row.size());
            values.replaceAll(value -> value instanceof byte[] ? "(binary data)" : value);
            features.add(new Layer.Feature(
                    row.get(0), values, () -> blob instanceof byte[] bytes ? Blobs.shape(bytes, file) : new Shape()));
        }
        return new Layer(columns, features, crs, false);
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    private List<List<@Nullable Object>> query(String sql, String... arguments) throws SQLException {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int k = 0; k < arguments.length; k++) {
                statement.setString(k + 1, arguments[k]);
            }
            try (ResultSet result = statement.executeQuery()) {
                int width = result.getMetaData().getColumnCount();
                while (result.next()) {
                    List<@Nullable Object> row = new ArrayList<>(width);
                    for (int k = 1; k <= width; k++) {
                        row.add(result.getObject(k));
                    }
                    rows.add(row);
                    if ((long) rows.size() * width > Sizes.TABLE) {
                        throw Sizes.exceeded(file.place(), "As text, the table is larger than", Sizes.TABLE);
                    }
                }
            }
        }
        return rows;
    }
}
