package org.lcal.engine.io.packed;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.lcal.engine.io.problems.BadInput;

/** Finds the file that is meant in a .zip or .gz archive. */
public final class Archives {
    /** What downloads carry besides their data. */
    private static final Pattern PAPERS =
            Pattern.compile("(?i)(^|/)(__MACOSX/|\\.|read_?me|licen[cs]e)|\\.(version|readme)\\.txt$");

    /** Words in the name of a file that describes the data. A table may have such a name too, if it is the only one. */
    private static final Pattern DESCRIPTIONS = Pattern.compile(
            "(?i)(?<![a-z])(meta[ _-]?dat(a|en)|notes|documentation|codebook|dictionary|copyright|copying|citation"
                    + "|terms[ _-]of[ _-]use|disclaimer|changelog|lisez[ _-]?moi|liesmich|leeme|lueminut)(?![a-z])[^/]*$");

    /** These are read from disk alone, or would be a second layer of packing. */
    private static final Set<String> NOT_WITHIN = Set.of("omx", "c1s", "mtx", "tar", "zip", "gz");

    private Archives() {}

    /**
     * The file that is meant, known to be whole and within the sizes.
     *
     * @param wanted the endings of the files that could be meant if the name chooses none
     */
    public static Content unpack(Content archive, Set<String> wanted) throws IOException {
        Content inner = archive.name().extension().equals("gz") ? gzipped(archive) : zipped(archive, wanted);
        if (NOT_WITHIN.contains(inner.name().extension())) {
            throw new BadInput(
                    inner.place(),
                    "A ." + inner.name().extension() + " file is not read from within an archive.",
                    "Unpack it, and name the unpacked file.");
        }
        return inner;
    }

    /** The names of the files in a zip archive that have one of some endings. */
    public static List<String> candidates(Content archive, Set<String> wanted) throws IOException {
        return candidates(new ZipEntries(archive), wanted);
    }

    private static List<String> candidates(ZipEntries zip, Set<String> wanted) {
        List<String> all = zip.names().stream()
                .filter(name -> wanted.contains(new FileName(name, "").extension())
                        && !PAPERS.matcher(name).find())
                .toList();
        List<String> data =
                all.stream().filter(name -> !DESCRIPTIONS.matcher(name).find()).toList();
        return data.isEmpty() ? all : data;
    }

    private static Content zipped(Content archive, Set<String> wanted) throws IOException {
        ZipEntries zip = new ZipEntries(archive);
        FileName chosen = FileName.of(archive.name().part());
        List<String> inFolders = zip.names().stream()
                .filter(name ->
                        name.endsWith("/" + chosen.file()) && !zip.names().contains(chosen.file()))
                .toList();
        String name = inFolders.isEmpty()
                ? archive.choose("file", chosen.file(), zip.names(), candidates(zip, wanted))
                : archive.choose("file", "", inFolders, inFolders);
        return zip.open(new FileName(name, chosen.part()));
    }

    private static Content gzipped(Content archive) throws IOException {
        FileName name = new FileName(archive.name().stem(), archive.name().part());
        byte[] head = archive.head(2);
        // Browsers unpack some downloads and keep their names.
        if (head.length < 2 || head[0] != 0x1F || head[1] != (byte) 0x8B) {
            return new Content(name, archive.place(), archive.bytes(), archive.beside());
        }
        Content.Bytes bytes = () -> {
            InputStream packed = archive.bytes().open();
            try {
                return new GZIPInputStream(packed, 1 << 16);
            } catch (IOException e) {
                packed.close();
                throw e;
            }
        };
        Sizes sizes = new Sizes(archive);
        try {
            sizes.measure(bytes);
        } catch (IOException e) {
            throw archive.damaged("packed with gzip");
        }
        return new Content(name, archive.place(), bytes, archive.beside());
    }
}
