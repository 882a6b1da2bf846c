package org.lcal.engine.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Made-up files as offices publish them. The README in the folder describes those that other programs wrote. */
public final class Downloads {
    public static final Path FOLDER = Path.of("src/test/resources/files");

    /** The same town in TopoJSON, on a grid of kilometres. Zones 1 and 2 share an arc, and zone 4 has two. */
    public static final String TOPOLOGY = """
            {"type": "Topology", "crs": {"type": "name", "properties": {"name": "EPSG:27700"}},
             "transform": {"scale": [1000, 1000], "translate": [400000, 300000]},
             "objects": {"town": {"type": "GeometryCollection", "geometries": [
               {"type": "Polygon", "arcs": [[0]], "properties": {"zone": 1, "jobs": 1500}},
               {"type": "Polygon", "arcs": [[1], [-1]], "properties": {"zone": 2, "rent": 1.234}},
               {"type": "MultiPolygon", "arcs": [[[2]], [[3]]], "properties": {"zone": 3, "jobs": null}},
               {"type": "Polygon", "arcs": [[4.0, -6]], "id": "w", "properties": {"zone": 4}}]}},
             "arcs": [[[2, 2], [2, 0], [0, 2], [-2, 0], [0, -2]], [[0, 0], [6, 0], [0, 6], [-6, 0], [0, -6]],
               [[10, 0], [3, 0], [0, 2], [-3, 0], [0, -2]], [[16, 0], [1, 0], [0, 2], [-1, 0], [0, -2]],
               [[0, 10], [4, 0], [0, 3]], [[0, 10], [0, 3], [4, 0]]]}
            """;

    private Downloads() {}

    /** Copies them all into a folder, with town.topojson. */
    public static Path into(Path folder) throws IOException {
        Project.copyOf(FOLDER, folder);
        Files.writeString(folder.resolve("town.topojson"), TOPOLOGY);
        return folder;
    }

    public static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    public static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    public static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                ZipEntry named = new ZipEntry(entry.getKey());
                named.setTimeLocal(Cases.DATE);
                out.putNextEntry(named);
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    public static Map<String, byte[]> unzip(Path file) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
        }
        return entries;
    }

    /** A workbook with one sheet, whose rows are given as XML. */
    public static byte[] workbookOf(String rows) throws IOException {
        Map<String, byte[]> parts = unzip(FOLDER.resolve("book.xlsx"));
        parts.put("xl/worksheets/sheet1.xml", bytes("<worksheet><sheetData/></worksheet>"));
        parts.put("xl/worksheets/sheet2.xml", bytes("<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
        return zip(parts);
    }

    /** The same for a CSV table without quotes, with its numbers stored as numbers. */
    public static byte[] workbook(String csv) throws IOException {
        return workbookOf(csv.lines()
                .map(line -> Stream.of(line.split(",", -1))
                        .map(cell -> cell.matches("[\\d.]*")
                                ? "<c><v>" + cell + "</v></c>"
                                : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>")
                        .collect(Collectors.joining("", "<row>", "</row>")))
                .collect(Collectors.joining()));
    }
}
