package org.lcal.engine.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/** A file to read, with the place by which messages name it. Decodes text however it was saved. */
public record InputFile(Path path, Place place, Problems problems) {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char END_OF_FILE_MARK = 0x1A;

    /** Work with a file that may fail to open. */
    public interface Reading<T> {
        T run() throws IOException;
    }

    public static InputFile of(Path path, Problems problems) {
        return new InputFile(problems.files().open(path), problems.place(path), problems);
    }

    /** Runs the reading, first making sure that the file is the real thing and not a stand-in for it. */
    public <T> T read(Reading<T> reading) {
        try {
            if (!Files.isRegularFile(path)) {
                throw new BadInput(place, "The file does not exist.", "Check its name and folder.");
            }
            FileKinds.refuseOthers(head(FileKinds.HEAD), place);
            return reading.run();
        } catch (IOException e) {
            throw new BadInput(
                    place,
                    "The file cannot be read (" + e.getClass().getSimpleName() + ").",
                    "Close it in other programs and check its permissions.");
        }
    }

    private byte[] head(int length) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(length);
        }
    }

    /** UTF-16 by its mark or its zero bytes, else UTF-8 if the bytes allow it, else Windows-1252. */
    public Charset charset() throws IOException {
        byte[] head = head(4);
        if (head.length >= 2 && ((head[0] == -1 && head[1] == -2) || (head[0] != 0 && head[1] == 0))) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.length >= 2 && ((head[0] == -2 && head[1] == -1) || (head[0] == 0 && head[1] != 0))) {
            return StandardCharsets.UTF_16BE;
        }
        for (Charset charset : List.of(StandardCharsets.UTF_8, WINDOWS)) {
            if (decodes(charset)) {
                return charset;
            }
        }
        // Some other code page. Latin-1 maps every byte, so names still get their bytes back in Tranus's files.
        return StandardCharsets.ISO_8859_1;
    }

    private boolean decodes(Charset charset) throws IOException {
        try (Reader in = new InputStreamReader(Files.newInputStream(path), charset.newDecoder())) {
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
        BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset), 1 << 16);
        in.mark(1);
        if (in.read() != BYTE_ORDER_MARK) {
            in.reset();
        }
        return in;
    }

    /** The whole text, without byte-order mark or a final Ctrl-Z. */
    public Text text() {
        return read(() -> {
            byte[] bytes = Files.readAllBytes(path);
            // Most files are ASCII or UTF-8, which shows in that decoding them replaces nothing.
            String guess = new String(bytes, StandardCharsets.UTF_8);
            boolean guessed = guess.indexOf('\uFFFD') < 0 && guess.indexOf(0) < 0;
            Charset charset = guessed ? StandardCharsets.UTF_8 : charset();
            String content = guessed ? guess : new String(bytes, charset);
            boolean marked = !content.isEmpty() && content.charAt(0) == BYTE_ORDER_MARK;
            int end = content.indexOf(END_OF_FILE_MARK);
            boolean ended = end >= 0 && content.substring(end + 1).isBlank();
            return new Text(content.substring(marked ? 1 : 0, ended ? end : content.length()), charset);
        });
    }

    /** Decoded text and the encoding that it had. */
    public record Text(String content, Charset charset) {}
}
