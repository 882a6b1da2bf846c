package org.lcal.engine.report.charts;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.lcal.engine.model.Label;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.wording.DisplayText;

/** The signed ratio of every cell: a row a sector, a column a zone. */
public final class HeatMap {
    private static final double WIDTH = 900;
    private static final double LEFT = 185;
    private static final int LABEL = 24;

    /** The width of a wide character. */
    private static final double CHARACTER = 7;

    private static final int MOST_NAMED = 60;

    private HeatMap() {}

    public static Block.Figure of(BaseYear baseYear, Shades shades) {
        List<Integer> sectors = baseYear.pricedSectors();
        List<Integer> zones = baseYear.cellZones();
        boolean named = zones.size() <= MOST_NAMED;
        double column = Math.min(60, (WIDTH - LEFT - 10) / zones.size());
        List<String> names = sectors.stream().map(baseYear::sectorName).toList();
        double height = Svg.rowHeight(names, LABEL);
        double bottom = 44 + height * sectors.size();
        Function<Label, String> heading = zone -> named ? DisplayText.name(zone) : zone.code();
        int longest = zones.stream()
                .mapToInt(z -> heading.apply(baseYear.zones().get(z)).length())
                .max()
                .orElse(0);
        Svg svg = new Svg(WIDTH, bottom + CHARACTER * longest + 12, "Heat map of the ratios by sector and zone");
        shades.legend(svg, LEFT, 4, Layer.Unit.RATIO);
        Map<String, StringBuilder> byStyle = new TreeMap<>();
        for (int row = 0; row < sectors.size(); row++) {
            double top = 44 + height * row;
            svg.label("end", LEFT - 8, top + height / 2, names.get(row), LABEL);
            for (int k = 0; k < zones.size(); k++) {
                BaseYear.CellResult cell = baseYear.cell(sectors.get(row), zones.get(k));
                String style = cell.size() == 0 && cell.shadowPrice() == 0 ? "empty" : shades.style(cell.signedRatio());
                String box = Svg.box(LEFT + k * column, top, column, height - 1);
                if (named) {
                    svg.path(
                            "tile " + style,
                            box,
                            baseYear.describe(cell) + ": " + DisplayText.ratio(cell.signedRatio()));
                } else {
                    byStyle.computeIfAbsent(style, key -> new StringBuilder()).append(box);
                }
            }
        }
        byStyle.forEach(svg::path);
        int every = named ? 1 : (zones.size() + 29) / 30;
        for (int k = 0; k < zones.size(); k += every) {
            svg.upright(
                    "end",
                    LEFT + (k + 0.5) * column + 4,
                    bottom + 4,
                    heading.apply(baseYear.zones().get(zones.get(k))));
        }
        return svg.figure(
                "Shadow price divided by price in every cell. Blue: the model had to make the cell cheaper. Orange: dearer. Grey: no production.");
    }
}
