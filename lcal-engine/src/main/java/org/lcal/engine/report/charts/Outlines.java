package org.lcal.engine.report.charts;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.lcal.engine.io.outlines.Position;

/** The zones' outlines as SVG paths on one canvas, as finely as a budget allows. */
final class Outlines {
    /** Whole numbers on a canvas this wide keep a city block in shape on a map of its region. */
    static final double WIDTH = 12000;

    private static final double MARGIN = 200;

    /** The characters that all outlines may take, beyond which they are drawn more coarsely. */
    private static final int BUDGET = 1_500_000;

    /** However coarse the map, a small ring keeps details of this share of its own size. */
    private static final double OWN_DETAIL = 0.2;

    private static final String DISC = "m-140 0a140 140 0 1 0 280 0a140 140 0 1 0-280 0";

    final SortedMap<Integer, String> paths = new TreeMap<>();
    final double height;

    Outlines(Map<Integer, List<List<Position>>> shapes) {
        List<Position> all = shapes.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList();
        DoubleSummaryStatistics xs = all.stream().mapToDouble(Position::x).summaryStatistics();
        DoubleSummaryStatistics ys = all.stream().mapToDouble(Position::y).summaryStatistics();
        boolean degrees = xs.getMin() >= -180 && xs.getMax() <= 360 && ys.getMin() >= -90 && ys.getMax() <= 90;
        double squeeze = degrees ? StrictMath.cos(Math.toRadians((ys.getMin() + ys.getMax()) / 2)) : 1;
        double wide = squeeze * (xs.getMax() - xs.getMin());
        double scale = (WIDTH - 2 * MARGIN) / Math.max(Math.max(wide, ys.getMax() - ys.getMin()), 1e-12);
        height = all.isEmpty() ? 0 : Math.rint(2 * MARGIN + scale * (ys.getMax() - ys.getMin()));
        UnaryOperator<Position> project = p -> new Position(
                Math.rint((WIDTH - scale * wide) / 2 + scale * squeeze * (p.x() - xs.getMin())),
                Math.rint(MARGIN + scale * (ys.getMax() - p.y())));
        for (double detail = 1;
                detail == 1 || (paths.values().stream().mapToInt(String::length).sum() > BUDGET && detail < WIDTH);
                detail *= 2) {
            for (Map.Entry<Integer, List<List<Position>>> zone : shapes.entrySet()) {
                paths.put(zone.getKey(), path(zone.getValue(), project, detail));
            }
        }
    }

    /** Leaves out points, and rings other than the first, that are smaller than the detail. A point becomes a disc. */
    private static String path(List<List<Position>> rings, UnaryOperator<Position> project, double detail) {
        StringBuilder path = new StringBuilder();
        for (List<Position> given : rings) {
            List<Position> ring = given.stream().map(project).toList();
            Position start = ring.get(0);
            double size = ring.stream()
                    .mapToDouble(point -> distance(point, start))
                    .max()
                    .orElse(0);
            if (size >= detail || path.length() == 0) {
                path.append('M')
                        .append(Svg.n(start.x()))
                        .append(' ')
                        .append(Svg.n(start.y()))
                        .append(ring.size() == 1 ? DISC : steps(ring, Math.max(1, Math.min(detail, OWN_DETAIL * size))))
                        .append('z');
            }
        }
        return path.toString();
    }

    private static String steps(List<Position> ring, double detail) {
        StringBuilder steps = new StringBuilder();
        Position last = ring.get(0);
        for (Position next : ring) {
            if (distance(next, last) >= detail) {
                steps.append(steps.length() == 0 ? 'l' : ' ')
                        .append(Svg.n(next.x() - last.x()))
                        .append(' ')
                        .append(Svg.n(next.y() - last.y()));
                last = next;
            }
        }
        return steps.toString().replace(" -", "-");
    }

    private static double distance(Position a, Position b) {
        return Math.abs(a.x() - b.x()) + Math.abs(a.y() - b.y());
    }
}
