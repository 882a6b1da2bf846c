package org.lcal.engine.io.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The geometry of a feature, gathered piece by piece. A ring or a line holds x and y of each position in turn. */
public final class Shape {
    /** Beyond any coordinate on Earth in any unit, and so a mark for none. */
    private static final double FARTHEST = 1e12;

    private final List<List<double[]>> polygons = new ArrayList<>();
    private final List<double[]> lines = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();
    private boolean broken;

    /** Each has its outer ring first, and then its holes. */
    public List<List<double[]>> polygons() {
        return Collections.unmodifiableList(polygons);
    }

    public List<double[]> points() {
        return Collections.unmodifiableList(points);
    }

    /** Every ring, line and point. */
    public Stream<double[]> paths() {
        return Stream.of(polygons.stream().flatMap(List::stream), lines.stream(), points.stream())
                .flatMap(paths -> paths);
    }

    public boolean isEmpty() {
        return polygons.isEmpty() && lines.isEmpty() && points.isEmpty();
    }

    /** Whether positions were left out since they are not two numbers. */
    public boolean isBroken() {
        return broken;
    }

    void markBroken() {
        broken = true;
    }

    void addPolygon(List<double[]> rings) {
        List<double[]> sound =
                rings.stream().map(this::sound).filter(ring -> ring.length > 0).toList();
        if (!sound.isEmpty()) {
            polygons.add(sound);
        }
    }

    void addLine(double[] line) {
        Optional.of(sound(line)).filter(own -> own.length > 0).ifPresent(lines::add);
    }

    void addPoints(double[] positions) {
        double[] sound = sound(positions);
        for (int k = 0; k < sound.length; k += 2) {
            points.add(new double[] {sound[k], sound[k + 1]});
        }
    }

    private double[] sound(double[] positions) {
        double[] kept = new double[positions.length];
        int count = 0;
        for (int k = 0; k < positions.length; k += 2) {
            if (Math.abs(positions[k]) < FARTHEST && Math.abs(positions[k + 1]) < FARTHEST) {
                kept[count++] = positions[k];
                kept[count++] = positions[k + 1];
            }
        }
        broken |= count < positions.length;
        return count < positions.length ? Arrays.copyOf(kept, count) : kept;
    }
}
