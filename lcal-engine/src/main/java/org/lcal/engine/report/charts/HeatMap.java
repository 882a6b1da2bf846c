package org.lcal.engine.report.charts;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lcal.engine.model.Label;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.wording.DisplayText;

/** The signed ratio of every cell: a row a sector, a column a zone. */
public final class HeatMap {
    private static final double WIDTH = 900;
    private static final double LEFT = 185;
    private static final double ROW = 20;
    private static final int MOST_NAMED = 60;

    private HeatMap() {}

    public static Block.Figure of(Outcome outcome, Shades shades) {
        List<Integer> sectors = outcome.pricedSectors();
        List<Integer> zones = outcome.cellZones();
        boolean named = zones.size() <= MOST_NAMED;
        double column = Math.min(60, (WIDTH - LEFT - 10) / zones.size());
        double bottom = 44 + ROW * sectors.size();
        Svg svg = new Svg(WIDTH, bottom + (named ? 120 : 44), "Heat map of the ratios by sector and zone");
        shades.legend(svg, LEFT, 4, Layer.Unit.RATIO);
        Map<String, StringBuilder> byStyle = new TreeMap<>();
        for (int row = 0; row < sectors.size(); row++) {
            double top = 44 + ROW * row;
            svg.text(
                    "end",
                    LEFT - 8,
                    top + 14,
                    Svg.cut(DisplayText.name(outcome.sectors().get(sectors.get(row))), 26));
            for (int k = 0; k < zones.size(); k++) {
                Outcome.CellResult cell = outcome.cell(sectors.get(row), zones.get(k));
                String style = cell.size() == 0 && cell.shadowPrice() == 0 ? "empty" : shades.style(cell.signedRatio());
                String box = Svg.box(LEFT + k * column, top, column, ROW - 1);
                if (named) {
                    svg.path(
                            "tile " + style,
                            box,
                            outcome.describe(cell) + ": " + DisplayText.ratio(cell.signedRatio()));
                } else {
                    byStyle.computeIfAbsent(style, key -> new StringBuilder()).append(box);
                }
            }
        }
        byStyle.forEach(svg::path);
        int every = named ? 1 : (zones.size() + 14) / 15;
        for (int k = 0; k < zones.size(); k += every) {
            Label zone = outcome.zones().get(zones.get(k));
            if (named) {
                svg.upright("end", LEFT + (k + 0.5) * column + 4, bottom + 4, Svg.cut(DisplayText.name(zone), 18));
            } else {
                svg.text("start", LEFT + k * column, bottom + 16, zone.code());
            }
        }
        if (!named) {
            svg.text("middle", (LEFT + WIDTH) / 2, bottom + 36, "Zone");
        }
        return svg.figure(
                "Shadow price divided by price in every cell. Blue: the model had to make the cell cheaper. Orange: dearer. Grey: no production.");
    }
}
