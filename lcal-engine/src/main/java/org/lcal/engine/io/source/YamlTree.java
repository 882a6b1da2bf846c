package org.lcal.engine.io.source;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.lcal.engine.numerics.Numbers;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** A YAML mapping under construction. Values are text, numbers, flags, lists and other trees. */
final class YamlTree {
    private static final int MOST_ON_A_LINE = 4;

    private final List<NodeTuple> entries = new ArrayList<>();

    YamlTree put(Object key, Object value) {
        entries.add(new NodeTuple(node(key), node(value)));
        return this;
    }

    /** Leaves out a value that is the default. */
    YamlTree putUnless(String key, Object value, Object usual) {
        return value.equals(usual) ? this : put(key, value);
    }

    YamlTree putUnlessEmpty(String key, YamlTree tree) {
        return tree.entries.isEmpty() ? this : put(key, tree);
    }

    private static Node node(Object value) {
        if (value instanceof YamlTree tree) {
            boolean small = tree.entries.size() <= MOST_ON_A_LINE
                    && tree.entries.stream().allMatch(entry -> entry.getValueNode() instanceof ScalarNode)
                    && tree.entries.stream()
                                    .mapToInt(entry -> length(entry.getKeyNode()) + length(entry.getValueNode()) + 4)
                                    .sum()
                            < 80;
            return new MappingNode(
                    Tag.MAP, tree.entries, small ? DumperOptions.FlowStyle.FLOW : DumperOptions.FlowStyle.BLOCK);
        }
        if (value instanceof List<?> list) {
            return new SequenceNode(Tag.SEQ, list.stream().map(YamlTree::node).toList(), DumperOptions.FlowStyle.BLOCK);
        }
        String text = value instanceof Double number ? Numbers.plain(number) : value.toString();
        Tag tag = value instanceof String ? Tag.STR : new Resolver().resolve(NodeId.scalar, text, true);
        return new ScalarNode(tag, text, null, null, DumperOptions.ScalarStyle.PLAIN);
    }

    private static int length(Node scalar) {
        return ((ScalarNode) scalar).getValue().length();
    }

    String text() {
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(node(this), text);
        return text.toString();
    }
}
