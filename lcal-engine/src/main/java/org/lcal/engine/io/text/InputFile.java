package org.lcal.engine.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.layers.Layer;
import org.lcal.engine.io.layers.Layers;
import org.lcal.engine.io.packed.Archives;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.packed.FileName;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/**
 * A file to read, with the place by which messages name it. Decodes text however it was saved. A file in an archive is
 * read as if it were unpacked, and a sheet or a table of attributes as if it were saved as CSV.
 */
public final class InputFile {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char END_OF_FILE_MARK = 0x1A;

    private final Path path;
    private final String part;
    private final Place place;
    private final Problems problems;
    private @Nullable Content shown;

    /** Work with a file that may fail to open. */
    public interface Reading<T> {
        T run() throws IOException;
    }

    public InputFile(Path path, Place place, Problems problems) {
        this(path, "", place, problems);
    }

    private InputFile(Path path, String part, Place place, Problems problems) {
        this.path = path;
        this.part = part;
        this.place = place;
        this.problems = problems;
    }

    /** The path may go on to a part of the file, as in {@code book.xlsx#Sheet 2}. */
    public static InputFile of(Path path, Problems problems) {
        FileName name = FileName.of(problems.place(path).file());
        if (name.file().equals(problems.place(path).file())) {
            return new InputFile(problems.files().open(path), problems.place(path), problems);
        }
        String whole = path.toAbsolutePath().normalize().toString();
        int after = problems.place(path).file().length() - name.file().length();
        return of(path.getFileSystem().getPath(whole.substring(0, whole.length() - after)), problems)
                .choosing(name.part());
    }

    /** A sheet, a layer or an entry of this file. */
    public InputFile choosing(String otherPart) {
        return new InputFile(path, otherPart, new Place(new FileName(place.file(), otherPart).toString(), 0), problems);
    }

    /** Of the file on disk, which may be an archive. */
    public Path path() {
        return path;
    }

    /** The same, and those of the files that may belong with a shapefile. */
    public List<Path> paths() {
        FileName name = new FileName(String.valueOf(path.getFileName()), "");
        return Stream.concat(
                        Stream.of(path),
                        Stream.of("dbf", "shx", "prj", "cpg")
                                .filter(ending -> name.extension().matches("shp|dbf"))
                                .flatMap(ending -> Stream.of(ending, ending.toUpperCase(Locale.ROOT)))
                                .map(ending -> path.resolveSibling(name.stem() + "." + ending)))
                .toList();
    }

    public Place place() {
        return place;
    }

    public Problems problems() {
        return problems;
    }

    /** Runs the reading, first making sure that the file is the real thing and not a stand-in for it. */
    public <T> T read(Reading<T> reading) {
        return guarded(() -> {
            shown();
            return reading.run();
        });
    }

    /** The features of a file of outlines. */
    public Layer layer() {
        return guarded(() -> Layers.read(unpacked(FileName.LAYERS), InputFile::decode, problems));
    }

    /** Whether the file is a zip archive with outlines in it. */
    public boolean isZippedLayer() {
        return guarded(() -> stored().name().extension().equals("zip")
                && !Archives.candidates(stored(), FileName.LAYERS).isEmpty());
    }

    private <T> T guarded(Reading<T> reading) {
        try {
            return reading.run();
        } catch (IOException e) {
            throw new BadInput(
                    place,
                    "The file cannot be read (" + e.getClass().getSimpleName() + ").",
                    "Close it in other programs and check its permissions.");
        }
    }

    private Content stored() throws IOException {
        Place file = new Place(FileName.of(place.file()).file(), 0);
        if (!Files.isRegularFile(path)) {
            throw new BadInput(file, "The file does not exist.", "Check its name and folder.");
        }
        return FileKinds.checked(Content.onDisk(path, part, file, problems));
    }

    private Content unpacked(Set<String> wanted) throws IOException {
        Content stored = stored();
        return stored.name().isArchive() ? FileKinds.checked(Archives.unpack(stored, wanted)) : stored;
    }

    /** The bytes that are read as text. */
    private synchronized Content shown() throws IOException {
        if (shown == null) {
            Content file = unpacked(TableText.SOURCES);
            shown = file.name().holdsTable() ? TableText.of(file, place, InputFile::decode, problems) : file;
        }
        return shown;
    }

    /** UTF-16 by its mark or its zero bytes, else UTF-8 if the bytes allow it, else Windows-1252. */
    public Charset charset() throws IOException {
        return charset(shown());
    }

    private static Charset charset(Content content) throws IOException {
        byte[] head = content.head(4);
        if (head.length >= 2 && ((head[0] == -1 && head[1] == -2) || (head[0] != 0 && head[1] == 0))) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.length >= 2 && ((head[0] == -2 && head[1] == -1) || (head[0] == 0 && head[1] != 0))) {
            return StandardCharsets.UTF_16BE;
        }
        for (Charset charset : List.of(StandardCharsets.UTF_8, WINDOWS)) {
            if (decodes(content, charset)) {
                return charset;
            }
        }
        // Some other code page. Latin-1 maps every byte, so names still get their bytes back in Tranus's files.
        return StandardCharsets.ISO_8859_1;
    }

    private static boolean decodes(Content content, Charset charset) throws IOException {
        try (Reader in = new InputStreamReader(content.bytes().open(), charset.newDecoder())) {
            in.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /**
     * The encoding with which a file in a code page that we cannot tell keeps its bytes; nothing for any other file.
     */
    public Optional<Charset> foreignCodePage() {
        return read(() -> {
            Charset charset = charset();
            if (charset.name().startsWith("UTF")) {
                return Optional.empty();
            }
            try (BufferedReader in = open(charset)) {
                return in.lines().anyMatch(CodePage::looksForeign) ? Optional.of(charset) : Optional.empty();
            }
        });
    }

    public static boolean looksForeign(String text, Charset charset) {
        return !charset.name().startsWith("UTF") && CodePage.looksForeign(text);
    }

    /**
     * Warns if the code page was guessed.
     *
     * @param usual whether a Western code page is what the file's own program writes, and so needs no warning
     */
    public void warnOfCodePage(Charset charset, boolean usual) {
        if (charset.name().startsWith("UTF")) {
            return;
        }
        boolean foreign = foreignCodePage().isPresent();
        read(() -> {
            try (BufferedReader in = open(charset)) {
                Optional<Problem> caution = Optional.empty();
                int number = 0;
                for (String line = in.readLine();
                        line != null && caution.isEmpty() && (foreign || !usual);
                        line = in.readLine()) {
                    number++;
                    caution = foreign && !CodePage.looksForeign(line)
                            ? caution
                            : CodePage.caution(line, place.at(number));
                }
                caution.ifPresent(problems::suspect);
                return caution;
            }
        });
    }

    /** The text without its byte-order mark, for files too large to hold. */
    public BufferedReader open(Charset charset) throws IOException {
        BufferedReader in =
                new BufferedReader(new InputStreamReader(shown().bytes().open(), charset), 1 << 16);
        in.mark(1);
        if (in.read() != BYTE_ORDER_MARK) {
            in.reset();
        }
        return in;
    }

    /** The whole text, without byte-order mark or a final Ctrl-Z. */
    public Text text() {
        return read(() -> text(shown()));
    }

    private static String decode(Content content) throws IOException {
        return text(content).content();
    }

    private static Text text(Content file) throws IOException {
        byte[] bytes = file.whole();
        // Most files are ASCII or UTF-8, which shows in that decoding them replaces nothing.
        String guess = new String(bytes, StandardCharsets.UTF_8);
        boolean guessed = guess.indexOf('\uFFFD') < 0 && guess.indexOf(0) < 0;
        Charset charset = guessed ? StandardCharsets.UTF_8 : charset(file);
        String content = guessed ? guess : new String(bytes, charset);
        boolean marked = !content.isEmpty() && content.charAt(0) == BYTE_ORDER_MARK;
        int end = content.indexOf(END_OF_FILE_MARK);
        boolean ended = end >= 0 && content.substring(end + 1).isBlank();
        return new Text(content.substring(marked ? 1 : 0, ended ? end : content.length()), charset);
    }

    /** Decoded text and the encoding that it had. */
    public record Text(String content, Charset charset) {}
}
