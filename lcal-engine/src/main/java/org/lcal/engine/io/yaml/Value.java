package org.lcal.engine.io.yaml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.text.Decimals;
import org.lcal.engine.numerics.Interval;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One value of a YAML file, or the absence of one. A scalar stays text until it is asked for as something else, so
 * {@code 010}, {@code 1E1} and {@code NO} can be codes and names. A value of the wrong kind is noted as a problem and
 * then treated as absent, so that reading can go on.
 */
public final class Value {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern WITH_COMMAS = Pattern.compile("[+-]?\\d[\\d.]{0,30},[\\d.,]{1,30} ?%?");
    private static final Pattern WORD_START = Pattern.compile("_(.)");
    private static final Set<Tag> PLAIN = Set.of(
            Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL, Tag.TIMESTAMP, Tag.MAP, Tag.SEQ, Tag.YAML, Tag.MERGE);

    private final YamlFile file;
    private final @Nullable Node written;
    private final @Nullable Node node;
    private final boolean blank;
    private final String path;
    private final Place place;

    Value(YamlFile file, @Nullable Node written, String path, Place place) {
        this.file = file;
        this.path = path;
        this.place = place;
        this.written = written;
        Node node = file.placeholders.fill(
                written,
                name -> file.problems.error(
                        place,
                        "{" + name + "} stands within a text, but is no short text itself.",
                        "Write it alone, as the whole value."));
        boolean empty = node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().matches("~?");
        this.node = empty ? null : node;
        blank = empty;
        if (node != null && !PLAIN.contains(node.getTag())) {
            refuse("has the tag " + Problems.quote(node.getTag().getValue()), "Remove it, or quote the text.");
        }
    }

    /** With the names in braces that the file has now. */
    Value filled() {
        return new Value(file, written, path, place);
    }

    boolean isVoid() {
        return file.placeholders.isVoid(written);
    }

    Optional<Node> node() {
        return Optional.ofNullable(node);
    }

    /** This single value with another text. */
    public Value saying(String text) {
        Node own = Objects.requireNonNull(node);
        return new Value(
                file,
                new ScalarNode(
                        Tag.STR, text, own.getStartMark(), own.getEndMark(), DumperOptions.ScalarStyle.DOUBLE_QUOTED),
                path,
                place);
    }

    /** The entries, whose keys are to be written in braces elsewhere. One name is taken already. */
    public Map<String, Value> placeholders(String taken) {
        Map<String, Value> named = new LinkedHashMap<>();
        mapping().entries().forEach((name, value) -> {
            if (name.text().equals(taken)
                    || !Placeholders.NAME.matcher(name.text()).matches()) {
                value.refuse(
                        "cannot be written in braces",
                        "Choose one word that starts with a letter, other than " + taken + ".");
            } else {
                named.put(name.text(), value);
            }
        });
        return named;
    }

    public Place place() {
        return place;
    }

    public boolean isPresent() {
        return node != null;
    }

    public boolean isMapping() {
        return node instanceof MappingNode;
    }

    /** Whether the value is absent, or written as null. */
    public boolean isNothing() {
        return node == null || node.getTag().equals(Tag.NULL);
    }

    /** Whether the value is this word, in any letter case. */
    public boolean is(String word) {
        return node instanceof ScalarNode scalar && scalar.getValue().equalsIgnoreCase(word);
    }

    /** Notes a problem if the value is absent. */
    public Value required() {
        if (node == null) {
            refuse("is missing", "Add it.");
            return new Value(file, null, path, place);
        }
        return this;
    }

    /** Notes a problem with this value. The first text goes on from the value's name. */
    public void refuse(String what, String remedy) {
        file.problems.error(place, (path.isEmpty() ? "The file" : path) + " " + what + ".", remedy);
    }

    public Optional<String> text() {
        if (node instanceof ScalarNode scalar) {
            return Optional.of(scalar.getValue());
        }
        if (node != null) {
            refuse("is a list or has keys", "Give a single value.");
        } else {
            noteIfBlank();
        }
        return Optional.empty();
    }

    private void noteIfBlank() {
        if (blank && file.needsValue.test(path)) {
            refuse("has no value", "Give one, or remove the key.");
        } else if (blank) {
            file.problems.warn(place, path + " has no value, so its default is used.", "Give one, or remove the key.");
        }
    }

    /** A sector or a zone, by id or by name. */
    public Optional<Reference> reference() {
        return text().map(text -> new Reference(text, place));
    }

    public Optional<Double> number(Range range) {
        return text().flatMap(text -> {
            if (!NUMBER.matcher(text).matches()) {
                refuseAsNumber(text, "Write a number such as 0.25 or 1e-9.");
                return Optional.empty();
            }
            return file.problems.attempt(() -> range.require(Double.parseDouble(text), place, path));
        });
    }

    /** A number, or a percentage of something. */
    public record Amount(double value, boolean isShare) {}

    /** The flag says whether the amount may well be so small that three decimals are meant, as a price may. */
    public Optional<Amount> amount(boolean mayBeFine) {
        return text().flatMap(text -> {
            String digits =
                    text.endsWith("%") ? text.substring(0, text.length() - 1).stripTrailing() : text;
            if (!NUMBER.matcher(digits).matches()) {
                refuseAsNumber(text, "Write a number such as 250, or a percentage such as 10%.");
                return Optional.empty();
            }
            if (Decimals.TWO_FACED.matcher(text).matches()) {
                String doubt = "is " + Problems.quote(text)
                        + ", which is ambiguous: '.' could be the decimal mark or group thousands";
                String remedy = "Write " + text.replace(".", "") + " or, if it is a decimal, " + text + "0.";
                if (!mayBeFine || text.endsWith("0")) {
                    refuse(doubt, remedy);
                    return Optional.empty();
                }
                file.problems.warn(place, path + " " + doubt + ". It was read as a decimal.", remedy);
            }
            return file.problems
                    .attempt(() -> range(digits))
                    .map(value -> digits.equals(text) ? new Amount(value, false) : new Amount(value / 100, true));
        });
    }

    private void refuseAsNumber(String text, String remedy) {
        String refused = "is " + Problems.quote(text) + ", not a number";
        if (!WITH_COMMAS.matcher(text).matches()) {
            refuse(refused, remedy);
            return;
        }
        boolean groups = text.indexOf(',') != text.lastIndexOf(',') || text.indexOf('.') > text.indexOf(',');
        String decimal = text.replace(".", "").replace(',', '.');
        refuse(
                refused + ", since YAML has no comma within one",
                "Write "
                        + (groups
                                ? text.replace(",", "")
                                : Decimals.TWO_FACED.matcher(text).matches()
                                        ? text.replace(",", "") + " or, if it is a decimal, " + decimal + "0"
                                        : decimal)
                        + ".");
    }

    private double range(String digits) {
        return Range.ANY.require(Double.parseDouble(digits), place, path);
    }

    public Optional<Integer> whole(int lowest, int highest) {
        return number(Range.between(lowest, highest)).map(number -> {
            if (number != Math.rint(number)) {
                refuse("is not a whole number", "Round it.");
            }
            return number.intValue();
        });
    }

    public Optional<Boolean> flag() {
        return oneOf(List.of("true", "false")).map(Boolean::valueOf);
    }

    /** A constant, written in camel case: {@code largestRatio} for LARGEST_RATIO. */
    public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Value::nameOf).toList();
        return oneOf(names).map(name -> type.getEnumConstants()[names.indexOf(name)]);
    }

    /** The name by which settings know a constant. */
    public static String nameOf(Enum<?> constant) {
        // Commons Text's toCamelCase goes by the default locale, and spells maxRatio otherwise in Turkish.
        return WORD_START
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
    }

    private Optional<String> oneOf(List<String> names) {
        return text().flatMap(text -> {
            Optional<String> match =
                    names.stream().filter(text::equalsIgnoreCase).findFirst();
            if (match.isEmpty()) {
                refuse("is " + Problems.quote(text), "Choose from " + String.join(", ", names) + ".");
            }
            return match;
        });
    }

    /** Two numbers, the first below the second. */
    public Optional<Interval> interval(Range range) {
        List<Double> ends =
                list().stream().flatMap(end -> end.number(range).stream()).toList();
        if (ends.size() == 2 && ends.get(0) < ends.get(1)) {
            return Optional.of(new Interval(ends.get(0), ends.get(1)));
        }
        if (node != null) {
            refuse("is no range", "Write it as [lowest, highest].");
        } else {
            noteIfBlank();
        }
        return Optional.empty();
    }

    /** The items of a list. Any other value is a list of one. */
    public List<Value> list() {
        if (!(node instanceof SequenceNode sequence)) {
            return node == null ? List.of() : List.of(this);
        }
        return sequence.getValue().stream()
                .filter(item -> !file.placeholders.isVoid(item))
                .map(item -> new Value(file, item, path, placeOf(item)))
                .toList();
    }

    public List<Reference> references() {
        return list().stream().flatMap(item -> item.reference().stream()).toList();
    }

    /** Entries whose keys are the user's own. They may be written as a list, in which a key can stand alone. */
    public List<Map.Entry<Reference, Value>> entries() {
        List<Map.Entry<Reference, Value>> entries = new ArrayList<>();
        for (Value item : list()) {
            if (node instanceof SequenceNode && !item.isMapping()) {
                item.required()
                        .reference()
                        .ifPresent(key ->
                                entries.add(Map.entry(key, new Value(file, null, pathOf(key.text()), item.place))));
            } else {
                entries.addAll(item.mapping().entries().entrySet());
            }
        }
        return entries;
    }

    /** The keys and values; none if the value is absent. */
    public Mapping mapping() {
        Map<String, Value> values = new LinkedHashMap<>();
        if (node instanceof MappingNode mapping) {
            for (NodeTuple entry : rejoined(mapping.getValue())) {
                if (file.placeholders.isVoid(entry.getValueNode())) {
                    continue;
                }
                Place at = placeOf(entry.getKeyNode());
                String key =
                        new Value(file, entry.getKeyNode(), "A key", at).text().orElse("");
                Value earlier = values.putIfAbsent(key, new Value(file, entry.getValueNode(), pathOf(key), at));
                if (earlier != null) {
                    file.problems.error(
                            at,
                            "The key " + Problems.quote(pathOf(key)) + " is already at " + earlier.place + ".",
                            "Merge the two.");
                }
            }
        } else if (node != null && !node.getTag().equals(Tag.NULL)) {
            refuse("has no keys", "Write key: value pairs, with a blank after each colon.");
        }
        return new Mapping(file, this, values);
    }

    /** Between braces, YAML takes 2,5 for the value 2 and a key 5 without one. This gives the value back as it was typed. */
    private static List<NodeTuple> rejoined(List<NodeTuple> entries) {
        List<NodeTuple> joined = new ArrayList<>();
        for (NodeTuple entry : entries) {
            NodeTuple last = joined.isEmpty() ? entry : joined.get(joined.size() - 1);
            if (last.getValueNode() instanceof ScalarNode start
                    && entry.getKeyNode() instanceof ScalarNode rest
                    && entry.getValueNode() instanceof ScalarNode none
                    && none.getValue().isEmpty()
                    && start.getEndMark().getIndex() + 1 == rest.getStartMark().getIndex()
                    && WITH_COMMAS
                            .matcher(start.getValue() + "," + rest.getValue())
                            .matches()) {
                joined.set(
                        joined.size() - 1,
                        new NodeTuple(
                                last.getKeyNode(),
                                new ScalarNode(
                                        Tag.STR,
                                        start.getValue() + "," + rest.getValue(),
                                        start.getStartMark(),
                                        rest.getEndMark(),
                                        start.getScalarStyle())));
            } else {
                joined.add(entry);
            }
        }
        return joined;
    }

    /** The keys and values, where a single value is short for one key. */
    public Mapping mappingOr(String key) {
        return isMapping() ? mapping() : new Mapping(file, this, Map.of(key, this));
    }

    String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    private Place placeOf(Node other) {
        return file.place.at(other.getStartMark().getLine() + 1);
    }
}
