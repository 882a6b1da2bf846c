package org.lcal.engine.io.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes zip files whose bytes depend on nothing but the contents and a date. */
public final class Zips {
    /** Earlier dates make Java add a field that depends on the time zone. */
    private static final LocalDateTime EARLIEST = LocalDateTime.of(1980, 1, 2, 0, 0);

    private static final LocalDateTime LATEST = LocalDateTime.of(2099, 12, 31, 0, 0);

    private Zips() {}

    /** Entries are stored, not deflated: zlib builds differ in their output, and most of the bytes are floats. */
    public static void write(Path folder, Path zip, LocalDateTime date) throws IOException {
        byte[] buffer = new byte[1 << 18];
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
            for (Map.Entry<String, Path> file : Folders.list(folder).entrySet()) {
                CRC32 checksum = new CRC32();
                pour(file.getValue(), buffer, new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
                out.putNextEntry(entry(file.getKey(), Files.size(file.getValue()), checksum.getValue(), date));
                pour(file.getValue(), buffer, out);
                out.closeEntry();
            }
            // Tranus needs a folder for each scenario, even an empty one.
            for (Path empty : Folders.emptyFolders(folder)) {
                ZipEntry entry = entry(empty.getFileName() + "/", 0, 0, date);
                out.putNextEntry(entry);
                out.closeEntry();
            }
        }
    }

    private static void pour(Path file, byte[] buffer, OutputStream out) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
            }
        }
    }

    private static ZipEntry entry(String name, long size, long checksum, LocalDateTime date) {
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(size);
        entry.setCrc(checksum);
        entry.setTimeLocal(date.isBefore(EARLIEST) ? EARLIEST : date.isAfter(LATEST) ? LATEST : date);
        return entry;
    }
}
