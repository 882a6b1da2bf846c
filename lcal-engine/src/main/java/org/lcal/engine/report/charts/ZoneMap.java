package org.lcal.engine.report.charts;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.lcal.engine.io.outlines.GeoJson.Point;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.wording.DisplayText;

/** Maps of the ratios. Each outline is defined once and drawn by reference. */
public final class ZoneMap {
    private static final double WIDTH = 600;

    /** The characters that all outlines may take, beyond which they are drawn more coarsely. */
    private static final int BUDGET = 1_000_000;

    private static final int MOST_CELLS = 6000;

    private final Outcome outcome;
    private final Shades shades;
    private final Map<Integer, String> outlines = new TreeMap<>();
    private final double height;

    public ZoneMap(Outcome outcome, Map<Integer, List<List<Point>>> shapes, Shades shades) {
        this.outcome = outcome;
        this.shades = shades;
        List<Point> all = shapes.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList();
        DoubleSummaryStatistics xs = all.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics ys = all.stream().mapToDouble(Point::y).summaryStatistics();
        boolean degrees = xs.getMin() >= -180 && xs.getMax() <= 360 && ys.getMin() >= -90 && ys.getMax() <= 90;
        double squeeze = degrees ? StrictMath.cos(Math.toRadians((ys.getMin() + ys.getMax()) / 2)) : 1;
        double wide = squeeze * (xs.getMax() - xs.getMin());
        double scale = (WIDTH - 20) / Math.max(Math.max(wide, ys.getMax() - ys.getMin()), 1e-12);
        height = 20 + scale * (ys.getMax() - ys.getMin());
        UnaryOperator<Point> project = p -> new Point(
                (WIDTH - scale * wide) / 2 + scale * squeeze * (p.x() - xs.getMin()),
                10 + scale * (ys.getMax() - p.y()));
        for (double detail = 0.4; outlines.isEmpty() || (size() > BUDGET && detail < WIDTH); detail *= 2) {
            for (int z : outcome.cellZones()) {
                if (shapes.containsKey(z)) {
                    outlines.put(z, outline(shapes.get(z), project, detail));
                }
            }
            if (outlines.isEmpty()) {
                break;
            }
        }
    }

    private int size() {
        return outlines.values().stream().mapToInt(String::length).sum();
    }

    /** Leaves out points, and rings other than the first, that are smaller than the detail. A point becomes a disc. */
    private static String outline(List<List<Point>> rings, UnaryOperator<Point> project, double detail) {
        StringBuilder outline = new StringBuilder();
        for (List<Point> ring : rings) {
            Point last = project.apply(ring.get(0));
            StringBuilder steps = new StringBuilder();
            for (Point point : ring) {
                Point next = project.apply(point);
                if (Math.abs(next.x() - last.x()) + Math.abs(next.y() - last.y()) >= detail) {
                    steps.append('L').append(Svg.n(next.x())).append(' ').append(Svg.n(next.y()));
                    last = next;
                }
            }
            Point start = project.apply(ring.get(0));
            if (steps.length() > 0 || outline.length() == 0) {
                outline.append('M').append(Svg.n(start.x())).append(' ').append(Svg.n(start.y()));
                outline.append(ring.size() == 1 ? "m-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0" : steps)
                        .append('z');
            }
        }
        return outline.toString();
    }

    /** The largest ratio of each zone and, unless there are too many cells, a small map for each sector. */
    public List<Block> blocks() {
        Svg main = new Svg(WIDTH, height + 40, "Map of the largest ratio in each zone");
        outlines.forEach((z, outline) -> {
            main.define("z" + z, outline);
            List<Outcome.CellResult> cells = outcome.pricedSectors().stream()
                    .map(n -> outcome.cell(n, z))
                    .toList();
            Outcome.worst(cells, Outcome.CellResult::ratio)
                    .ifPresent(cell -> main.use(
                            "zone " + shades.style(cell.signedRatio()),
                            "z" + z,
                            outcome.describe(cell) + ": " + DisplayText.ratio(cell.signedRatio())));
        });
        shades.legend(main, (WIDTH - 294) / 2, height + 4);
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Gallery(
                List.of(main.figure("The ratio of largest size in each zone, with its sign.")), false));
        if (outlines.size() * outcome.pricedSectors().size() <= MOST_CELLS) {
            blocks.add(new Block.Gallery(
                    outcome.pricedSectors().stream().map(this::ofSector).toList(), true));
        }
        return blocks;
    }

    private Block.Figure ofSector(int sector) {
        String name = DisplayText.name(outcome.sectors().get(sector));
        Svg svg = new Svg(WIDTH, height, "Map of the ratios of " + name);
        for (int z : outlines.keySet()) {
            Outcome.CellResult cell = outcome.cell(sector, z);
            svg.use("zone " + (cell.size() == 0 ? "empty" : shades.style(cell.signedRatio())), "z" + z, "");
        }
        return svg.figure(name);
    }
}
