package org.lcal.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.lcal.engine.io.files.Folders;

/**
 * Finds every regular expression in the main sources and counts how often it reads the characters of long, repetitive
 * texts. One that backtracks reads four times as many when the text doubles, so a damaged file takes minutes to refuse.
 */
class LinearPatternsTest {
    private static final Path ENGINE = Path.of("src/main/java");
    private static final Path PLUGIN = Path.of("../lcal-maven-plugin/src/main/java");

    /** Far beyond the bounded repeats of any pattern, within which its reads may grow faster. */
    private static final int REPEATS = 150;

    /** Enough to fill the stack of a pattern that recurses for each repeat. */
    private static final int DEEP = 20_000;

    /** Doubling a text doubles linear work and makes quadratic work four times as much. */
    private static final int GROWTH = 3;

    private static final List<String> RUNS = List.of(
            "1", "0", "a", "A", " ", "\n", "\t", ".", ",", "-", "/", ":", "@", "'", "\"", "(", "[", "{", "*", "%",
            "\u00E4", "1 ", "a ", "1,", "1.", "a1", ", ", "1\n", " \n", "a.", "a-", "(a", "[a", "(a)", "1 000");
    private static final List<String> STARTS = List.of("", "1", "a", " ", "1 ", "a ", "1.", "(", "[", "http://");
    private static final List<String> ENDS = List.of("", "!", "\n!", " \u0000\n");

    private static final Pattern CONSTANT = Pattern.compile("static final Pattern (\\w+)");
    private static final Pattern INLINE =
            Pattern.compile("\\.(matches|replaceAll|replaceFirst|split)\\(\\s*+\"((?:[^\"\\\\]|\\\\.)*+)\"\\s*+[,)]");
    private static final Pattern SEARCH =
            Pattern.compile("\\.(find\\(\\)|replaceAll\\(|replaceFirst\\(|results\\(|asPredicate\\(|split)");
    private static final Pattern REPEATED_GROUP = Pattern.compile("\\)[*+{]");
    private static final Pattern KEPT = Pattern.compile("Matcher (\\w+) =");
    private static final Pattern WORD = Pattern.compile("(?<![\\\\{<\\w])[a-zA-Z]{2,}");

    /** A pattern is searched for if it is tried at each position, and not at the start alone. */
    private record Use(String where, Pattern pattern, boolean searched) {}

    private static final class Counted implements CharSequence {
        private final String text;
        private long reads;

        Counted(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            reads++;
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Test
    void everyPatternReadsATextAFixedNumberOfTimes() throws Exception {
        List<Use> uses = new ArrayList<>();
        for (Path root : List.of(ENGINE, PLUGIN)) {
            for (Map.Entry<String, Path> file : Folders.list(root).entrySet()) {
                String source = Files.readString(file.getValue());
                INLINE.matcher(source)
                        .results()
                        .forEach(call -> uses.add(new Use(
                                file.getKey(),
                                Pattern.compile(StringEscapeUtils.unescapeJava(call.group(2))),
                                !call.group(1).equals("matches"))));
                if (root.equals(ENGINE)) {
                    uses.addAll(constants(file.getKey(), source));
                }
            }
        }
        assertThat(uses).hasSizeGreaterThan(80);
        assertThat(uses.stream().flatMap(use -> fault(use).stream())).isEmpty();
    }

    @Test
    void theProbeFindsEachKindOfFault() {
        assertThat(fault(new Use("", Pattern.compile("\\d+\\.?\\d*"), false))).isPresent();
        assertThat(fault(new Use("", Pattern.compile("\\s*%$"), true))).isPresent();
        assertThat(fault(new Use("", Pattern.compile("a(\\.(csv|gz))*"), false)))
                .isPresent();
        assertThat(fault(new Use("", Pattern.compile("\\d+(\\.\\d*)?"), true))).isEmpty();
    }

    private static List<Use> constants(String file, String source) throws ReflectiveOperationException {
        List<Use> uses = new ArrayList<>();
        for (MatchResult constant : CONSTANT.matcher(source).results().toList()) {
            String name = constant.group(1);
            Field field = withNested(Class.forName(file.replace(".java", "").replace('/', '.')))
                    .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                    .filter(own -> own.getName().equals(name) && own.getType() == Pattern.class)
                    .findFirst()
                    .orElseThrow();
            field.setAccessible(true);
            uses.add(new Use(file + " " + name, (Pattern) field.get(null), isSearched(name, source)));
        }
        return uses;
    }

    private static Stream<Class<?>> withNested(Class<?> type) {
        return Stream.concat(
                Stream.of(type), Arrays.stream(type.getDeclaredClasses()).flatMap(LinearPatternsTest::withNested));
    }

    private static boolean isSearched(String name, String source) {
        return Pattern.compile(
                        "(Matcher \\w+ =[^;]*?)?\\b" + name + "\\s*\\.(?:(?!\\.matches\\(|\\.lookingAt\\()[^;])*+")
                .matcher(source)
                .results()
                .anyMatch(use -> SEARCH.matcher(use.group()).find()
                        || KEPT.matcher(use.group())
                                .results()
                                .anyMatch(kept -> source.contains(kept.group(1) + ".find()")));
    }

    /** The pattern's own words lead into the parts that only they reach. */
    private static Optional<String> fault(Use use) {
        List<String> words = WORD.matcher(use.pattern().pattern())
                .results()
                .map(MatchResult::group)
                .distinct()
                .limit(4)
                .toList();
        List<String> starts = Stream.concat(STARTS.stream(), words.stream().map(word -> word + " "))
                .toList();
        List<String> runs = Stream.concat(RUNS.stream(), words.stream().flatMap(word -> Stream.of(word, "." + word)))
                .toList();
        for (String start : starts) {
            for (String run : runs) {
                for (String end : ENDS) {
                    long reads = reads(use, start + run.repeat(REPEATS) + end);
                    if (reads > REPEATS && reads(use, start + run.repeat(2 * REPEATS) + end) > GROWTH * reads) {
                        return Optional.of(describe(use, start, run, end) + " is not linear");
                    }
                    try {
                        if (reads > REPEATS
                                && end.isEmpty()
                                && REPEATED_GROUP
                                        .matcher(use.pattern().pattern())
                                        .find()) {
                            reads(use, start + run.repeat(DEEP));
                        }
                    } catch (StackOverflowError e) {
                        return Optional.of(describe(use, start, run, end) + " fills the stack");
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static String describe(Use use, String... parts) {
        return use.where() + " " + use.pattern() + " on "
                + Stream.of(parts).map(StringEscapeUtils::escapeJava).toList();
    }

    private static long reads(Use use, String text) {
        Counted counted = new Counted(text);
        Matcher matcher = use.pattern().matcher(counted);
        long matches = use.searched() ? matcher.results().count() : matcher.matches() ? 1 : 0;
        return counted.reads + matches;
    }
}
