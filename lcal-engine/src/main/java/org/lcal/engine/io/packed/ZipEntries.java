package org.lcal.engine.io.packed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/** The files in a zip archive. Nothing is unpacked to disk. */
final class ZipEntries {
    private static final String KIND = "a zip archive or a workbook";

    private final Content archive;
    private final Sizes sizes;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
    private final Set<String> measured = new HashSet<>();

    /** The archive stays in memory, so that there is nothing to close. */
    ZipEntries(Content archive) throws IOException {
        this.archive = archive;
        sizes = new Sizes(archive);
        byte[] bytes = archive.whole();
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    // Names that are not marked as Unicode are in this code page by the format's own rule.
                    .setCharset("IBM437")
                    .get();
        } catch (IOException | RuntimeException e) {
            throw archive.damaged(KIND);
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory() && entries.put(nameOf(entry), entry) != null) {
                throw new BadInput(
                        archive.place(),
                        "It has two files named " + Problems.quote(nameOf(entry)) + ".",
                        "Pack or save it again.");
            }
        }
    }

    /** Many programs write UTF-8 without marking it. */
    private static String nameOf(ZipArchiveEntry entry) {
        String unicode = new String(entry.getRawName(), StandardCharsets.UTF_8);
        return (unicode.indexOf('\uFFFD') < 0 ? unicode : entry.getName()).replace('\\', '/');
    }

    List<String> names() {
        return List.copyOf(entries.keySet());
    }

    /** An entry that is known to be whole and within the sizes. */
    synchronized Content open(FileName name) {
        ZipArchiveEntry entry = Objects.requireNonNull(entries.get(name.file()));
        Content content = new Content(
                name,
                new Place(archive.place().file() + "#" + name.file().replaceAll("\\p{Cc}", " "), 0),
                () -> zip.getInputStream(entry),
                other -> entries.keySet().stream()
                        .filter(other::equalsIgnoreCase)
                        .findFirst()
                        .map(found -> open(new FileName(found, ""))));
        if (!zip.canReadEntryData(entry) || !isDeflatedOrStored(entry)) {
            throw new BadInput(
                    content.place(),
                    "The file has a password, or is packed by an unusual method.",
                    "Unpack it, and name the unpacked file.");
        }
        if (!measured.contains(name.file())) {
            sizes.requireRoom(entry.getSize());
            try {
                if (sizes.measure(content.bytes()) != entry.getCrc()) {
                    throw archive.damaged(KIND);
                }
            } catch (IOException | IllegalArgumentException | IllegalStateException e) {
                throw archive.damaged(KIND);
            }
            measured.add(name.file());
        }
        return content;
    }

    /** The other methods need libraries that are not there. Windows packs large files as Deflate64. */
    private static boolean isDeflatedOrStored(ZipArchiveEntry entry) {
        return Stream.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED)
                .anyMatch(method -> method.getCode() == entry.getMethod());
    }
}
