package org.lcal.engine.io.yaml;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Names in braces, such as {@code {year}}, and what stands for each. Braces around any other word are plain text. */
final class Placeholders {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]{0,39}");
    static final Pattern IN_BRACES = Pattern.compile("\\{(" + NAME + ")}");

    /** Far more than any part of a heading. It bounds how much longer a text can become. */
    private static final int LONGEST_VALUE = 1000;

    final Set<String> used = new HashSet<>();
    private final Map<String, Optional<Node>> values;

    Placeholders(Map<String, Optional<Node>> values) {
        this.values = values;
    }

    /** The name, if a node is nothing but one in braces. Without quotes, YAML reads that as a key without a value. */
    private Optional<String> whole(@Nullable Node node) {
        String name = "";
        if (node instanceof MappingNode mapping
                && mapping.getFlowStyle() == DumperOptions.FlowStyle.FLOW
                && mapping.getValue().size() == 1
                && mapping.getValue().get(0).getKeyNode() instanceof ScalarNode key
                && mapping.getValue().get(0).getValueNode() instanceof ScalarNode none
                && none.isPlain()
                && none.getValue().isEmpty()) {
            name = key.getValue();
        } else if (node instanceof ScalarNode scalar) {
            Matcher braces = IN_BRACES.matcher(scalar.getValue());
            name = braces.matches() ? braces.group(1) : "";
        }
        return Optional.of(name).filter(values::containsKey);
    }

    /** Whether a node is a name that stands for nothing, so that its key or its item counts as not written. */
    boolean isVoid(@Nullable Node node) {
        return whole(node).filter(name -> valueOf(name).isEmpty()).isPresent();
    }

    private Optional<Node> valueOf(String name) {
        used.add(name);
        return values.getOrDefault(name, Optional.empty());
    }

    /** A name alone may stand for keys or a list. Within a text, it must stand for a text. */
    @Nullable
    Node fill(@Nullable Node node, Consumer<String> refuse) {
        if (values.isEmpty()) {
            return node;
        }
        Optional<String> whole = whole(node);
        if (whole.isPresent()) {
            return valueOf(whole.get()).orElse(null);
        }
        if (!(node instanceof ScalarNode scalar) || scalar.getValue().indexOf('{') < 0) {
            return node;
        }
        String filled = IN_BRACES
                .matcher(scalar.getValue())
                .replaceAll(braces -> Matcher.quoteReplacement(
                        values.containsKey(braces.group(1)) ? text(braces.group(1), refuse) : braces.group()));
        return new ScalarNode(
                scalar.getTag(), filled, scalar.getStartMark(), scalar.getEndMark(), scalar.getScalarStyle());
    }

    private String text(String name, Consumer<String> refuse) {
        Optional<Node> value = valueOf(name);
        if (value.isPresent()
                && value.get() instanceof ScalarNode scalar
                && scalar.getValue().length() <= LONGEST_VALUE) {
            return scalar.getValue();
        }
        value.ifPresent(other -> refuse.accept(name));
        return "";
    }
}
