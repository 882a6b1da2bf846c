package org.lcal.engine.io.packed;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/**
 * The bytes of a file on disk or in an archive.
 *
 * @param place of the file, without the part that its name chooses
 * @param beside finds another file of the same folder or archive by its name
 */
public record Content(FileName name, Place place, Bytes bytes, Function<String, Optional<Content>> beside) {
    /** Opens the bytes afresh. */
    public interface Bytes {
        InputStream open() throws IOException;
    }

    public static Content onDisk(Path path, String part, Place place, Problems problems) {
        return new Content(
                new FileName(String.valueOf(path.getFileName()), part),
                place,
                () -> Files.newInputStream(path),
                other -> Optional.of(problems.files().open(path.resolveSibling(other)))
                        .filter(Files::isRegularFile)
                        .map(found -> onDisk(found, "", problems.place(found), problems)));
    }

    /** Bytes that stand in for this file's own. */
    public Content replacedBy(byte[] others) {
        return new Content(name, place, () -> new ByteArrayInputStream(others), beside);
    }

    /** The file of the same name with another ending, such as a shapefile's .dbf. */
    public Optional<Content> companion(String extension) {
        return beside.apply(name.stem() + "." + extension)
                .or(() -> beside.apply(name.stem() + "." + extension.toUpperCase(Locale.ROOT)));
    }

    public byte[] head(int length) throws IOException {
        try (InputStream in = bytes.open()) {
            return in.readNBytes(length);
        }
    }

    /** All bytes, of a file that is within the size to hold. */
    public byte[] whole() throws IOException {
        byte[] all = new byte[(int) size(Sizes.UNPACKED)];
        try (InputStream in = bytes.open()) {
            in.readNBytes(all, 0, all.length);
        }
        return all;
    }

    /** Refuses a file that is larger than a limit. */
    long size(long limit) throws IOException {
        try (InputStream in = bytes.open()) {
            long size = 0;
            // A file on disk skips without reading, and the single byte tells its end from a short skip.
            while (size <= limit && in.read() >= 0) {
                size += 1 + in.skip(limit - size);
            }
            if (size > limit) {
                throw Sizes.exceeded(place, "The file is larger than", limit);
            }
            return size;
        }
    }

    /**
     * The part that the name chooses, or else the only one that could be meant.
     *
     * @param kind what the parts are called, such as "sheet"
     * @param all the names of those that can be chosen
     * @param likely those that may be meant if none is
     */
    public String choose(String kind, String wanted, List<String> all, List<String> likely) {
        List<String> matches = wanted.isEmpty()
                ? likely
                : all.contains(wanted)
                        ? List.of(wanted)
                        : all.stream()
                                .filter(own -> key(own).equals(key(wanted)))
                                .toList();
        if (matches.size() == 1) {
            return matches.get(0);
        }
        List<String> shown = matches.isEmpty() ? all : matches;
        if (shown.isEmpty()) {
            throw new BadInput(place, "There is no " + kind + " with any data.", "Download or save the file again.");
        }
        String what = !matches.isEmpty()
                ? "There is more than one " + kind + " that could be meant: "
                : wanted.isEmpty()
                        ? "No " + kind + " is of the kind that is needed here. There are "
                        : "There is no " + kind + " " + Problems.quote(wanted) + ". There are ";
        throw new BadInput(
                place,
                what + Problems.listed(shown.stream().map(Problems::quote).toList()) + ".",
                "Choose one after a # in the file's name, as in \""
                        + place.file().substring(place.file().lastIndexOf('/', (place.file() + "#").indexOf('#')) + 1)
                        + "#" + shown.get(0).strip().replaceAll("\\p{Cc}", " ") + "\".");
    }

    private static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }

    /** The refusal of a file that is not of its kind, such as "a zip archive". */
    public BadInput damaged(String kind) {
        return new BadInput(
                place, "The file is damaged or cut short, or is not " + kind + ".", "Download or save it again.");
    }
}
