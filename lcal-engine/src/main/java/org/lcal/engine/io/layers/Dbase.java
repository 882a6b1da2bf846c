package org.lcal.engine.io.layers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.problems.Problems;

/** A dBase table, which holds the attributes of a shapefile. */
final class Dbase {
    private static final String KIND = "a dBase table";
    private static final int HEADER = 32;
    private static final int FIELD = 32;
    private static final int NAME = 11;
    private static final int END_OF_FIELDS = 0x0D;
    private static final int LANGUAGE = 29;

    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,18}");
    private static final Pattern ISO = Pattern.compile("(?i)(?:ISO)?[ _-]?8859[ _-]?(\\d{1,2})");
    private static final Pattern NUMBERED = Pattern.compile("(?i)(?:ANSI|OEM|CP|WINDOWS)?[ _-]?(\\d{3,5})");

    /** The code pages that the header's language byte stands for. */
    private static final Map<Integer, Integer> LANGUAGES = Map.ofEntries(
            Map.entry(0x01, 437),
            Map.entry(0x02, 850),
            Map.entry(0x03, 1252),
            Map.entry(0x13, 932),
            Map.entry(0x26, 866),
            Map.entry(0x4D, 936),
            Map.entry(0x4E, 949),
            Map.entry(0x4F, 950),
            Map.entry(0x57, 1252),
            Map.entry(0x58, 1252),
            Map.entry(0x59, 1252),
            Map.entry(0x64, 852),
            Map.entry(0x65, 866),
            Map.entry(0xC8, 1250),
            Map.entry(0xC9, 1251),
            Map.entry(0xCA, 1254),
            Map.entry(0xCB, 1253));

    private final byte[] bytes;
    private final ByteBuffer numbers;
    private final int count;
    private final int start;
    private final int length;
    private final List<Field> fields = new ArrayList<>();
    private final Charset charset;

    /** @param at where its description is in the header */
    private record Field(int at, char type, int offset, int width) {}

    Dbase(Content file, Layers.Decoder decoder, Problems problems) throws IOException {
        bytes = file.whole();
        if (bytes.length <= HEADER) {
            throw file.damaged(KIND);
        }
        numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        count = numbers.getInt(4);
        start = numbers.getChar(8);
        length = numbers.getChar(10);
        if (count < 0 || start + (long) count * length > bytes.length) {
            throw file.damaged(KIND);
        }
        int offset = 1;
        for (int at = HEADER; at + FIELD <= start && bytes[at] != END_OF_FIELDS; at += FIELD) {
            int width = Byte.toUnsignedInt(bytes[at + 16]);
            fields.add(new Field(at, (char) bytes[at + NAME], offset, width));
            offset += width;
        }
        if (fields.isEmpty() || offset > length || fields.stream().anyMatch(field -> field.width() == 0)) {
            throw file.damaged(KIND);
        }
        charset = charset(file, decoder, problems);
    }

    private Charset charset(Content file, Layers.Decoder decoder, Problems problems) throws IOException {
        Optional<Content> stated = file.companion("cpg");
        Optional<Charset> named =
                stated.isPresent() ? named(decoder.text(stated.get()).strip()) : Optional.empty();
        if (named.isPresent()) {
            return named.get();
        }
        // Many programs write UTF-8 whatever the language byte says, and other text is hardly ever valid as such.
        if (new String(bytes, start, count * length, StandardCharsets.UTF_8).indexOf('\uFFFD') < 0) {
            return StandardCharsets.UTF_8;
        }
        return Optional.ofNullable(LANGUAGES.get(Byte.toUnsignedInt(bytes[LANGUAGE])))
                .flatMap(page -> named(page.toString()))
                .orElseGet(() -> {
                    problems.warn(
                            file.place(),
                            "The table does not say in which code page its text is, so it was read as Windows-1252.",
                            "If names look wrong, write the code page, such as 1250, in a file of the same name with the ending .cpg.");
                    return Charset.forName("windows-1252");
                });
    }

    private static Optional<Charset> named(String name) {
        Matcher iso = ISO.matcher(name);
        Matcher page = NUMBERED.matcher(name);
        List<String> aliases = iso.matches()
                ? List.of("ISO-8859-" + iso.group(1))
                : !page.matches()
                        ? List.of(name)
                        : page.group(1).equals("65001")
                                ? List.of("UTF-8")
                                : List.of("windows-" + page.group(1), "cp" + page.group(1));
        return aliases.stream()
                .filter(alias -> alias.matches("\\p{Alnum}[\\w-]{0,30}") && Charset.isSupported(alias))
                .findFirst()
                .map(Charset::forName);
    }

    /** With those that are marked as deleted. */
    int records() {
        return count;
    }

    Layer withoutShapes() {
        return layer(record -> new Shape(), Optional.empty());
    }

    /** The shapes go by the records' positions, from 0. */
    Layer layer(IntFunction<Shape> shapes, Optional<String> crs) {
        List<Layer.Feature> features = new ArrayList<>();
        IntStream.range(0, count).filter(k -> bytes[start + k * length] != '*').forEach(k -> {
            List<@Nullable Object> values = new ArrayList<>(fields.size());
            fields.forEach(field -> values.add(value(field, start + k * length + field.offset())));
            features.add(new Layer.Feature(null, values, () -> shapes.apply(k)));
        });
        return new Layer(fields.stream().map(field -> text(field.at(), NAME)).toList(), features, crs, false);
    }

    private @Nullable Object value(Field field, int at) {
        if (field.type() == 'I' && field.width() == Integer.BYTES) {
            return numbers.getInt(at);
        }
        if ("CNFDL".indexOf(field.type()) < 0) {
            return "(a field of an unusual type)";
        }
        String text = text(at, field.width());
        boolean numeric = field.type() == 'N' || field.type() == 'F';
        // A number that is missing, or too wide for its field, is written as stars.
        if (text.isEmpty() || (numeric && text.startsWith("*")) || (field.type() == 'L' && text.equals("?"))) {
            return null;
        }
        if (numeric && WHOLE.matcher(text).matches()) {
            return Long.parseLong(text);
        }
        if (numeric && NUMBER.matcher(text.replace(',', '.')).matches()) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        return field.type() == 'L' ? (Object) text.matches("[TtYy]") : text;
    }

    private String text(int at, int width) {
        int size = 0;
        while (size < width && bytes[at + size] != 0) {
            size++;
        }
        return new String(bytes, at, size, charset).strip();
    }
}
