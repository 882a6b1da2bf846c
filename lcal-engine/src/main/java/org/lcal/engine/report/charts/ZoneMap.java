package org.lcal.engine.report.charts;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lcal.engine.io.outlines.Position;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.wording.DisplayText;

/** Maps of the zones. The explorer defines each outline, and every other map draws them by reference. */
public final class ZoneMap {
    /** The values that the explorer may hold, at about five characters each. */
    private static final int MOST_VALUES = 400_000;

    private final Outlines outlines;
    private final Zoning zoning;

    /** The shapes are by zone index. */
    public ZoneMap(Map<Integer, List<List<Position>>> shapes, Zoning zoning) {
        this.zoning = zoning;
        outlines = new Outlines(shapes.entrySet().stream()
                .filter(zone -> !zoning.isParent(zone.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public boolean isEmpty() {
        return outlines.paths.isEmpty();
    }

    private double[] shown(Layer layer) {
        return Vectors.of(
                outlines.paths.keySet(), z -> layer.unit().shown(layer.values().applyAsDouble(z)));
    }

    private static Shades shades(Layer layer, double[] values) {
        return layer.unit() == Layer.Unit.CHANGE
                ? Shades.OF_CHANGE
                : Shades.following(values, layer.unit() != Layer.Unit.AMOUNT);
    }

    /** A map of one layer, with its key. */
    public Block.Figure figure(Layer layer) {
        return draw(layer, false);
    }

    private Block.Figure draw(Layer layer, boolean defines) {
        String title = layer.measure() + (layer.sector().isEmpty() ? "" : ": " + layer.sector());
        double[] values = shown(layer);
        Shades shades = shades(layer, values);
        Svg map = new Svg(Outlines.WIDTH, outlines.height, "Map: " + title);
        if (defines) {
            outlines.paths.forEach((z, path) -> map.define("z" + z, path));
        }
        int k = 0;
        for (int z : outlines.paths.keySet()) {
            double value = values[k++];
            map.use(
                    "area " + shades.style(value),
                    "z" + z,
                    DisplayText.name(zoning.label(z)) + ": "
                            + (Double.isFinite(value)
                                    ? layer.unit().text(value)
                                    : Double.isNaN(value)
                                            ? "none"
                                            : layer.unit() == Layer.Unit.CHANGE ? "new" : "infinite"));
        }
        Svg key = new Svg(Shades.KEY_WIDTH, 32, "Key");
        shades.legend(key, 0, 1, layer.unit());
        return new Block.Figure(
                "<div class=\"map\">" + map.figure("").svg() + "</div><div class=\"key\">"
                        + key.figure("").svg() + "</div>",
                title + ".");
    }

    /**
     * One map for all layers. Without scripts it shows the first. If they do not all fit, the last ones are left out.
     */
    public Block.Explorer explorer(List<Layer> layers) {
        List<Layer> held = layers.subList(0, Math.min(layers.size(), MOST_VALUES / outlines.paths.size()));
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeArrayFieldStart("zones");
            for (int z : outlines.paths.keySet()) {
                json.writeString(DisplayText.name(zoning.label(z)));
            }
            json.writeEndArray();
            json.writeArrayFieldStart("layers");
            for (Layer layer : held) {
                write(json, layer);
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Block.Explorer(
                draw(layers.get(0), true), text.toString().replace("<", "\\u003c"), layers.size() - held.size());
    }

    private void write(JsonGenerator json, Layer layer) throws IOException {
        double[] values = shown(layer);
        Shades shades = shades(layer, values);
        json.writeStartObject();
        json.writeStringField("measure", layer.measure());
        json.writeStringField("sector", layer.sector());
        json.writeStringField("palette", shades.signed() ? "s" : "q");
        json.writeStringField("unit", layer.unit().isShare() ? "%" : "");
        json.writeStringField(
                "key", shades.edges().stream().map(layer.unit()::text).collect(Collectors.joining(" ")));
        json.writeStringField(
                "edges", shades.edges().stream().map(Numbers::exact).collect(Collectors.joining(" ")));
        json.writeStringField(
                "values", Arrays.stream(values).mapToObj(Numbers::brief).collect(Collectors.joining(" ")));
        json.writeEndObject();
    }
}
