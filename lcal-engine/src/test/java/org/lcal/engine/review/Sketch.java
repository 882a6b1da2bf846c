package org.lcal.engine.review;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.diagnosis.Finding.Cause;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.wording.Remark;

/** Builds a made-up base year sector by sector. Until told otherwise, a cell has a price of 10 and fits its 100 units. */
final class Sketch {
    private final List<BaseYear.Kind> kinds = new ArrayList<>();
    private final List<double[]> shadowPrices = new ArrayList<>();
    private final List<double[]> prices = new ArrayList<>();
    private final List<double[]> observed = new ArrayList<>();
    private final List<double[]> errors = new ArrayList<>();
    private final List<Remark> remarks = new ArrayList<>();

    /** Adds a local sector with these shadow prices. */
    Sketch local(double... own) {
        return sector(BaseYear.Kind.LOCAL, own);
    }

    Sketch transportable(double... own) {
        return sector(BaseYear.Kind.TRANSPORTABLE, own);
    }

    private Sketch sector(BaseYear.Kind kind, double[] own) {
        kinds.add(kind);
        shadowPrices.add(own);
        prices.add(Vectors.filled(own.length, 10));
        observed.add(Vectors.filled(own.length, 100));
        errors.add(new double[own.length]);
        return this;
    }

    /** Of the sector added last. */
    Sketch prices(double... own) {
        prices.set(kinds.size() - 1, own);
        return this;
    }

    /** Of the sector added last. */
    Sketch sizes(double... own) {
        observed.set(kinds.size() - 1, own);
        return this;
    }

    /** By what share the sector added last is modelled too large. */
    Sketch errors(double... own) {
        errors.set(kinds.size() - 1, own);
        return this;
    }

    Sketch remark(Cause cause, int sector) {
        remarks.add(new Remark(new Finding(cause, sector, Finding.ALL, new Facts.None()), "Made up."));
        return this;
    }

    BaseYear baseYear() {
        int zones = prices.get(0).length;
        return new BaseYear(
                Method.NEWTON,
                labels(kinds.size()),
                kinds,
                labels(zones),
                IntStream.range(0, zones).boxed().toList(),
                grid(observed),
                grid(IntStream.range(0, kinds.size())
                        .mapToObj(n -> Vectors.plus(observed.get(n), 1, Vectors.times(observed.get(n), errors.get(n))))
                        .toList()),
                grid(prices),
                grid(shadowPrices),
                grid(errors),
                grid(errors),
                remarks,
                remarks,
                List.of(),
                List.of());
    }

    private static List<Label> labels(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(id -> new Label(id, "")).toList();
    }

    private static Grid grid(List<double[]> rows) {
        return new Grid(rows.toArray(double[][]::new));
    }
}
